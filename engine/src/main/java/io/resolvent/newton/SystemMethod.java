package io.resolvent.newton;

import io.resolvent.solve.internal.Stepper;

/** The steps of a method for a {@link NonlinearSystem}. Whether they have solved it is for the caller to say. */
public interface SystemMethod extends Stepper<double[]> {
    String name();

    int defaultMaxIterations();

    /** Returns after how many iterations without a lower residual the method should be given up. */
    int patience();

    /** Returns the point that is offered to the stopping test, with its residual from a true evaluation. */
    Iterate candidate();

    /** Returns the proximal parameter, for the monitor. */
    double stepSize();
}
