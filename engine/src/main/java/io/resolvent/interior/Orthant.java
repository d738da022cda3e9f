package io.resolvent.interior;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.team.Reductions;
import io.resolvent.kernels.internal.team.Reductions.Pass;

/** The nonnegative orthant, on the first entries of the pairs. Its scaling is {@code H = diag(s / z)}. */
public final class Orthant implements InteriorCone {
    private final Reductions passes;
    private final double[] inverseSlack;
    private final double[] inverseMultiplier;
    private final Pass inverting = this::invert;
    private final Pass correcting = this::correct;
    private final Pass recentring = this::recentre;
    private final Pass completing = this::complete;
    private int size;

    // The arguments of the pass under way.
    private Pairs iterate = new Pairs(0);
    private Direction direction = new Direction(0, 0);
    private double[] centring = {};
    private double primalStep;
    private double dualStep;
    private double mu;

    Orthant(int capacity, Workspace workspace) {
        passes = new Reductions(workspace.team(), 2);
        inverseSlack = new double[capacity];
        inverseMultiplier = new double[capacity];
    }

    void resize(int size) {
        this.size = size;
    }

    /** Returns an entry of {@code H⁻¹}. */
    double weight(int i) {
        return iterate.multiplier[i] * inverseSlack[i];
    }

    @Override
    public int end() {
        return size;
    }

    @Override
    public int degree() {
        return size;
    }

    @Override
    public boolean scale(Pairs iterate) {
        this.iterate = iterate;
        passes.run(size, inverting);
        return Double.isFinite(passes.sum(0));
    }

    @Override
    public void correct(Direction predictor, double mu, double[] centring) {
        direction = predictor;
        this.mu = mu;
        this.centring = centring;
        passes.run(size, correcting);
    }

    @Override
    public void recentre(Direction direction, double primalStep, double dualStep, double mu, double[] centring) {
        this.direction = direction;
        this.primalStep = primalStep;
        this.dualStep = dualStep;
        this.mu = mu;
        this.centring = centring;
        passes.run(size, recentring);
    }

    @Override
    public void complete(Direction direction) {
        this.direction = direction;
        passes.run(size, completing);
        direction.limit(1 / passes.max(0), 1 / passes.max(1));
    }

    private void invert(int from, int to, double[] sums) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            inverseSlack[i] = 1 / iterate.slack[i];
            inverseMultiplier[i] = 1 / iterate.multiplier[i];
            sum += inverseSlack[i] + inverseMultiplier[i];
        }
        sums[0] = sum;
    }

    private void correct(int from, int to, double[] none) {
        double[] slack = iterate.slack;
        for (int i = from; i < to; i++) {
            centring[i] = (mu - direction.slack[i] * direction.multiplier[i]) * inverseMultiplier[i] - slack[i];
        }
    }

    private void recentre(int from, int to, double[] none) {
        for (int i = from; i < to; i++) {
            double product = (iterate.slack[i] + primalStep * direction.slack[i])
                    * (iterate.multiplier[i] + dualStep * direction.multiplier[i]);
            centring[i] = direction.centring[i] + Centrality.correction(product, mu) * inverseMultiplier[i];
        }
    }

    private void complete(int from, int to, double[] fastestFall) {
        double primal = 0;
        double dual = 0;
        for (int i = from; i < to; i++) {
            double relative = direction.multiplier[i] * inverseMultiplier[i];
            double change = direction.centring[i] - iterate.slack[i] * relative;
            direction.slack[i] = change;
            if (-change * inverseSlack[i] > primal) {
                primal = -change * inverseSlack[i];
            }
            if (-relative > dual) {
                dual = -relative;
            }
        }
        fastestFall[0] = primal;
        fastestFall[1] = dual;
    }
}
