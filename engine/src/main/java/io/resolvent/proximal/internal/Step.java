package io.resolvent.proximal.internal;

import io.resolvent.solve.internal.Stepper;

/**
 * One method on one inclusion {@code 0 ∈ T(z)}: all that its paper calls an iteration, and nothing else. The loop, the
 * averages, the best point and the stopping test belong to whoever runs it, usually {@link CertifiedRun}.
 *
 * <p>It starts from the problem's blocks, and fails to advance where no step passes the method's test.
 */
public interface Step extends Stepper<double[][]> {
    /** Returns the triple of the last iteration, in the step's own arrays, which are the same on every call. */
    Triple certify();

    /** Returns the sizes of the triple's blocks. */
    int[] sizes();

    /** Returns the last iteration's guess at a solution, in the triple's blocks, as cheaply as the method can. */
    default double[][] estimate() {
        return certify().point;
    }

    /** Returns the arrays that the next iteration starts from, the same on every call; none if they must not be moved. */
    default double[][] iterate() {
        return new double[0][];
    }

    /** Takes note that the caller has overwritten the {@link #iterate()}. The metric and the step size stay. */
    default void resume() {}

    /** Turns a point in the triple's blocks into the problem's. The triple may hold a slack before its last block. */
    default void extract(double[][] point, double[]... blocks) {
        for (int b = 0; b < blocks.length; b++) {
            double[] source = point[b == blocks.length - 1 ? point.length - 1 : b];
            System.arraycopy(source, 0, blocks[b], 0, blocks[b].length);
        }
    }
}
