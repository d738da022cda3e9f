package io.resolvent.fit.internal;

import java.util.function.DoubleUnaryOperator;

/**
 * The value of the dual problem, {@code −Σ loss*(θᵢ) − penalty*(−A'θ)}, at a point θ or the multiple of it that is
 * feasible. By weak duality it is a lower bound on the objective. With an intercept θ must sum to zero.
 *
 * <p>Without an L2 penalty θ is feasible only if each {@code |aⱼ'θ|} is at most l1, and with no penalty only if they
 * vanish, which floating point cannot show. So each may exceed l1 by {@code 2⁻⁴⁰ ‖aⱼ‖ ‖θ‖}, the rounding error of a long
 * sum: θ is then exactly feasible for columns that differ from the given ones by that relative amount. What this excess
 * is worth at the current coefficients is taken off the bound.
 */
public final class DualValue {
    private static final double ROUNDING = 0x1p-40;

    private final double[] columnSquares;
    private final DoubleUnaryOperator lossConjugate;
    private double scale;

    /**
     * Sets up for one design matrix.
     *
     * @param lossConjugate gives {@code Σ loss*(s θᵢ)}, or more, for a scale s in [0, 1]
     */
    public DualValue(double[] columnSquares, DoubleUnaryOperator lossConjugate) {
        this.columnSquares = columnSquares;
        this.lossConjugate = lossConjugate;
    }

    /** Returns the bound from {@code A'θ} and {@code ‖θ‖²}. It is at least 0, the value of θ = 0. */
    public double of(Penalty penalty, double[] correlations, double slopeSquares, double[] coefficients) {
        double rounding = penalty.l2() > 0 ? 0 : ROUNDING * Math.sqrt(slopeSquares);
        double largestExcess = 0;
        double excessSquares = 0;
        double forgivenValue = 0;
        for (int j = 0; j < penalty.features(); j++) {
            double excess = Math.abs(correlations[j]) - penalty.l1();
            if (!(excess <= 0)) {
                double forgiven = Math.min(excess, rounding * Math.sqrt(columnSquares[j]));
                forgivenValue += forgiven * Math.abs(coefficients[j]);
                largestExcess = Math.max(largestExcess, excess - forgiven);
                excessSquares += (excess - forgiven) * (excess - forgiven);
            }
        }
        scale = largestExcess == 0 ? 1 : penalty.l1() / (penalty.l1() + largestExcess);
        double scaled = scale > 0 ? -lossConjugate.applyAsDouble(scale) : 0;
        double whole = penalty.l2() > 0 ? -lossConjugate.applyAsDouble(1) - excessSquares / (2 * penalty.l2()) : 0;
        scale = whole > scaled ? 1 : scale;
        double value = Math.max(scaled, whole) - forgivenValue;
        return value > 0 && Double.isFinite(value) && Double.isFinite(rounding) ? value : 0;
    }

    /** Returns the multiple of θ that the last value belongs to. */
    public double scale() {
        return scale;
    }
}
