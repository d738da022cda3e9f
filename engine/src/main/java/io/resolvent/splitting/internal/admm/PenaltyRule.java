package io.resolvent.splitting.internal.admm;

import io.resolvent.metric.internal.Weights;

/** A way to adapt ADMM's penalty to the run so far. */
interface PenaltyRule {
    void start(double[] multiplier);

    /** Counts an iteration, may change the penalty by a factor up to the limit, and returns that factor. */
    double adapt(Weights penalty, double[] multiplier, double limit);
}
