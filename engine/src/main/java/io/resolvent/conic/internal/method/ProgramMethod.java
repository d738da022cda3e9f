package io.resolvent.conic.internal.method;

import io.resolvent.conic.internal.verdict.Repair;
import io.resolvent.solve.internal.Stepper;
import org.jspecify.annotations.Nullable;

/** A method that moves a point {@code (x, y)} of the scaled program towards its present goal. Each start reads the program anew. */
public interface ProgramMethod extends Stepper<double[]> {
    /** Returns the name that the result carries. */
    String name();

    /** Writes the point after the last step. */
    void read(double[] point);

    /** Returns whether a step costs no more than judging a point does, so that many are taken and few are judged. */
    default boolean isFirstOrder() {
        return true;
    }

    /** Returns false if the method can tell that its point is neither an answer nor a certificate. */
    default boolean isPromising() {
        return true;
    }

    /** Returns the method's own bound on the objective's error, over the tolerance; 0 if it has none. */
    default double objectiveError() {
        return 0;
    }

    /** Returns the greater of that and of the residuals that the method could still remove, over the tolerance. */
    default double error() {
        return 0;
    }

    /** Makes the next start of this solve work in doubled precision. Returns false if it already does, or cannot. */
    default boolean raisePrecision() {
        return false;
    }

    /** Goes back to working precision and forgets its counts, before the first start of a solve. */
    default void reset() {}

    /** Returns what can repair a certificate between two steps, if the method has a factor to lend. */
    default @Nullable Repair repair() {
        return null;
    }
}
