package io.resolvent.operator.internal.prox;

import io.resolvent.kernels.internal.simd.ProxLoops;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.PiecewiseResolvent;

/**
 * The prox of {@code t log(1 + exp(−label x))}, for labels of 1 or −1.
 *
 * <p>The margin solves {@code s = w + t / (1 + exp(s))}, and {@code −s} solves the same with {@code −w − t} for {@code w}. The
 * larger of the two has a root that is not negative; there the equation is concave, and Newton's method rises to the root
 * without a safeguard.
 */
public final class LogisticProx extends PiecewiseResolvent {
    /** Newton's error is at most half the square of its last step, so this leaves only rounding. */
    private static final double TOLERANCE = 1e-8;

    /** A margin rises by about 1 a step until it nears its root, and no root needs more than this many. */
    private static final int MAX_STEPS = 750;

    private static final int COORDINATES_PER_SHARD = 512;

    private final ProxLoops loops;
    private final double[] labels;
    private final double[] larger;

    public LogisticProx(Binder binder, double[] labels) {
        super(binder, labels.length, labels.length, COORDINATES_PER_SHARD);
        loops = binder.workspace().loops(ProxLoops.class);
        this.labels = labels;
        larger = new double[labels.length];
    }

    @Override
    protected void resolve(double[] point, double[] x, int first, int end) {
        for (int i = first; i < end; i++) {
            double margin = labels[i] * point[i];
            larger[i] = Math.max(margin, -margin - steps[i]);
        }
        loops.positivePart(larger, x, first, end);
        boolean rising = true;
        for (int step = 0; rising && step < MAX_STEPS; step++) {
            rising = loops.logisticNewton(larger, steps, TOLERANCE, x, first, end);
        }
        for (int i = first; i < end; i++) {
            x[i] *= labels[i] * Math.copySign(1, labels[i] * point[i] + steps[i] / 2);
        }
    }
}
