package io.resolvent.fit.internal.interior;

import io.resolvent.fit.internal.Design;
import io.resolvent.fit.internal.DualityGap;
import io.resolvent.fit.internal.Fitter;
import io.resolvent.fit.internal.LowerBound;
import io.resolvent.fit.internal.Penalty;
import io.resolvent.fit.internal.RowLoss;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows the central path of the {@link SaddlePoint}, from a start of its own, and rounds the weights that it drives to zero. */
public final class InteriorFitter implements Fitter {
    private static final int MAX_STEPS = 200;
    private static final int EXPECTED_STEPS = 25;

    /** Once the complementarity is below this share of the objective, steps do nothing but refine. */
    private static final double CONVERGED = 1e-15;

    private static final int MAX_REFINING_STEPS = 8;

    /** A weight is zero if its share in the objective is this far below its multiplier's relative slack. */
    private static final double VANISHING = 0.01;

    /** A weight is not zero if its penalty's share in the objective is this far above that slack. */
    private static final double STAYING = 100;

    /** Below this share of the objective, the complementarity has told the two apart as well as it can. */
    private static final double DECISIVE = 1e-12;

    private final Design design;
    private final RowLoss loss;
    private final DualityGap gap;
    private final AugmentedSystem system;
    private final double[] coefficients;
    private @Nullable SaddlePoint path;
    private Penalty penalty = new Penalty(0, 0, 0);
    private double objective;
    private int steps;
    private int refiningSteps;
    private boolean failed;
    private boolean undecided;

    private InteriorFitter(Design design, RowLoss loss, AugmentedSystem system) {
        this.design = design;
        this.loss = loss;
        gap = new DualityGap(design, loss);
        this.system = system;
        coefficients = new double[design.columns()];
    }

    /** Estimates a solve on a sparse factorisation that fills in entirely, in scattered multiplications. */
    public static double expectedWork(Design design) {
        double order = Math.min(design.rows(), design.columns());
        double entries = design.matrix().entries();
        double updates = entries * entries / Math.max(design.rows(), design.columns());
        return EXPECTED_STEPS * (order * order * order / 40 + updates / 4 + 100 * entries);
    }

    /** Returns the method on a sparse factorisation, which takes many features. */
    public static InteriorFitter sparse(Design design, RowLoss loss) {
        return new InteriorFitter(design, loss, new SparseAugmentedSystem(design));
    }

    /** Returns the method on a dense factorisation in twice the precision, which takes nearly dependent features. */
    public static InteriorFitter extended(Design design, RowLoss loss) {
        return new InteriorFitter(design, loss, new ExtendedNormalEquations(design));
    }

    @Override
    public String name() {
        return "interior-point";
    }

    @Override
    public void start(Start start) {
        penalty = start.penalty().times(design.rows());
        System.arraycopy(start.coefficients(), 0, coefficients, 0, start.coefficients().length);
        objective = gap.objective(penalty, coefficients);
        steps = 0;
        refiningSteps = 0;
        failed = false;
        undecided = false;
    }

    @Override
    public boolean advance() {
        if (!system.prepare()) {
            failed = true;
            return false;
        }
        if (path == null) {
            path = new SaddlePoint(design, loss, system);
        }
        if (steps++ == 0) {
            path.start(penalty);
        }
        failed = !path.step();
        takeCoefficients(path);
        objective = gap.objective(penalty, coefficients);
        refiningSteps += path.complementarity() <= CONVERGED * objective * design.rows() ? 1 : 0;
        return !isStuck();
    }

    @Override
    public double[] coefficients() {
        return coefficients;
    }

    @Override
    public double objective() {
        return objective;
    }

    @Override
    public void raise(LowerBound bound) {
        if (path != null && steps > 0) {
            gap.raise(bound, penalty, path.multipliers, coefficients);
        }
    }

    @Override
    public boolean hasSettledZeros() {
        return !undecided || isStuck();
    }

    private boolean isStuck() {
        return failed || steps >= MAX_STEPS || refiningSteps >= MAX_REFINING_STEPS;
    }

    @Override
    public void describe(Map<String, String> details) {
        if (steps > 0) {
            details.put("interior steps", Integer.toString(steps));
            details.put("linear solver", system.name());
        }
    }

    /** Of a weight and the slack of its multiplier one tends to zero, and the other does not. */
    private void takeCoefficients(SaddlePoint from) {
        int rows = design.rows();
        double slopeSquares = 0;
        for (int i = 0; i < rows; i++) {
            slopeSquares += from.multipliers[i] * from.multipliers[i];
        }
        double total = objective * rows;
        undecided = false;
        System.arraycopy(from.coefficients, 0, coefficients, 0, coefficients.length);
        for (int j = 0; j < penalty.features() && penalty.l1() > 0; j++) {
            double effect =
                    Math.abs(coefficients[j]) * (penalty.l1() + Math.sqrt(slopeSquares * design.columnSquares(j)));
            if (effect / total < VANISHING * from.relativeSlack(j)) {
                coefficients[j] = 0;
            } else if (penalty.l1() * Math.abs(coefficients[j]) / total < STAYING * from.relativeSlack(j)) {
                undecided = from.complementarity() > DECISIVE * total;
            }
        }
    }
}
