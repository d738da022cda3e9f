package io.resolvent.fit.internal.named;

import io.resolvent.fit.Objective;
import io.resolvent.fit.internal.Design;
import io.resolvent.fit.internal.DualityGap;
import io.resolvent.fit.internal.Fitter;
import io.resolvent.fit.internal.LowerBound;
import io.resolvent.fit.internal.Penalty;
import io.resolvent.fit.internal.RowLoss;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.ConvexFunction;
import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.proximal.internal.Step;
import io.resolvent.splitting.internal.CompositeMethod;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A decomposition method on {@code penalty(x) + losses(A x)}, alone and as it is. The columns of A are scaled to about
 * unit length, by powers of two so that nothing is rounded. The method's own multiplier is the dual point.
 */
public final class SplittingFitter implements Fitter {
    /** The duality gap costs as much as a step or two. */
    private static final int STEPS_BETWEEN_CHECKS = 10;

    private final String name;
    private final Design design;
    private final RowLoss loss;
    private final DualityGap gap;
    private final VectorOps vectors;
    private final double[] scales;
    private final ScaledPenalty scaledPenalty;
    private final ConvexFunction losses;
    private final double[] coefficients;
    private final double[] slopes;
    private final double[][] blocks;
    private Penalty penalty = new Penalty(0, 0, 0);
    private @Nullable Step method;
    private boolean moved;

    public SplittingFitter(String name, Design design, Objective objective) {
        this.name = name;
        this.design = design;
        loss = RowLoss.of(objective);
        gap = new DualityGap(design, loss);
        vectors = design.workspace().vectors();
        scales = Arrays.stream(design.columnSquares())
                .map(SplittingFitter::scaleFor)
                .toArray();
        scaledPenalty = new ScaledPenalty(scales);
        losses = losses(objective, design.labels());
        coefficients = new double[design.columns()];
        slopes = new double[design.rows()];
        blocks = new double[][] {coefficients, slopes};
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int defaultMaxIterations() {
        return 100_000;
    }

    @Override
    public int stepsBetweenChecks() {
        return STEPS_BETWEEN_CHECKS;
    }

    @Override
    public void start(Start start) {
        penalty = start.penalty().times(design.rows());
        scaledPenalty.set(penalty);
        if (!start.resume()) {
            startSlopes(start.coefficients());
        }
        vectors.copy(start.coefficients(), coefficients);
        if (method != null) {
            startFromCoefficients(method);
        }
        moved = false;
    }

    @Override
    public boolean advance() {
        // Set-up may take long, so it waits until the start has been measured and found wanting.
        if (method == null) {
            LinearMap scaled = LinearMap.of(scaleColumns(design.matrix(), scales));
            method = CompositeMethod.named(name).bind(scaledPenalty, scaled, losses, design.workspace());
            startFromCoefficients(method);
        }
        moved = method.advance();
        return moved;
    }

    @Override
    public double[] coefficients() {
        if (moved && method != null) {
            method.extract(method.estimate(), blocks);
            vectors.multiply(scales, coefficients, coefficients);
            moved = false;
        }
        return coefficients;
    }

    @Override
    public double objective() {
        return gap.objective(penalty, coefficients());
    }

    @Override
    public void raise(LowerBound bound) {
        gap.raise(bound, penalty, slopes, coefficients());
    }

    @Override
    public void describe(Map<String, String> details) {
        if (method != null) {
            method.describe(details);
        }
    }

    private void startFromCoefficients(Step iteration) {
        vectors.divide(coefficients, scales, coefficients);
        iteration.start(blocks);
        vectors.multiply(scales, coefficients, coefficients);
    }

    /** Zero for a cold start, and else the slopes of the losses at the start. */
    private void startSlopes(double[] start) {
        design.predict(start, slopes);
        if (vectors.normInf(start) > 0) {
            Arrays.setAll(slopes, i -> loss.slope(slopes[i], design.labels()[i]));
        }
    }

    private static double scaleFor(double squares) {
        return squares > 0 && Double.isFinite(squares) ? Math.scalb(1.0, -Math.getExponent(Math.sqrt(2 * squares))) : 1;
    }

    private static Csr scaleColumns(Csr matrix, double[] scales) {
        Csr scaled = matrix.mutableCopy();
        Arrays.setAll(scaled.value, k -> matrix.value[k] * scales[matrix.column[k]]);
        return scaled;
    }

    private static ConvexFunction losses(Objective objective, double[] labels) {
        return switch (objective.loss()) {
            case SQUARED -> Functions.squaredL2(labels.length, 1).translate(labels);
            case HUBER ->
                Functions.huber(labels.length, objective.huberThreshold()).translate(labels);
            case LOGISTIC -> Functions.logistic(labels);
            case HINGE -> Functions.hinge(labels);
        };
    }
}
