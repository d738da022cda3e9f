package io.resolvent.fit.internal.newton;

import io.resolvent.fit.internal.Design;
import io.resolvent.fit.internal.Products;
import io.resolvent.kernels.internal.vector.VectorOps;
import java.util.Arrays;

/**
 * Products that read only the working set's columns where that is safe.
 *
 * <p>The others are screened by a sphere test around the slopes θ₀ of the last whole product: {@code |aⱼ'θ| ≤ |aⱼ'θ₀| +
 * ‖aⱼ‖ ‖θ − θ₀‖}. While that keeps each of them under its L1 weight, none can enter the model or spoil the dual point.
 *
 * <p>The Gap Safe sphere of Fercoq, Gramfort and Salmon (2015) is of no use here. It holds the dual optimum, so its radius is the
 * root of the duality gap, and Newton's method takes that from far too wide to its tolerance in a step or two.
 */
final class ScreenedProducts implements Products {
    /** The share of the L1 weight that a screened correlation must stay under, which leaves room for rounding. */
    private static final double SAFE = 0.999;

    private final Design design;
    private final SeparableTerm term;
    private final WorkingSet set;
    private final VectorOps vectors;
    private final double[] centre;
    private final double[] centreCorrelations;

    ScreenedProducts(Design design, SeparableTerm term, WorkingSet set) {
        this.design = design;
        this.term = term;
        this.set = set;
        vectors = design.workspace().vectors();
        centre = new double[design.rows()];
        centreCorrelations = new double[design.columns()];
    }

    /** Goes back to θ₀ = 0. */
    void reset() {
        Arrays.fill(centre, 0);
        Arrays.fill(centreCorrelations, 0);
    }

    @Override
    public void predict(double[] coefficients, double[] predictions) {
        if (set.rows().isCopy() && set.covers(coefficients)) {
            set.rows().predict(coefficients, predictions);
        } else {
            design.predict(coefficients, predictions);
        }
    }

    @Override
    public void correlate(double[] slopes, double[] correlations) {
        if (set.rows().isCopy() && screensAll(vectors.squaredDistance(slopes, centre))) {
            vectors.copy(centreCorrelations, correlations);
            for (int a = 0; a < set.size(); a++) {
                correlations[set.column(a)] = 0;
            }
            set.rows().addCorrelations(slopes, correlations);
        } else {
            design.correlate(slopes, correlations);
            vectors.copy(slopes, centre);
            vectors.copy(correlations, centreCorrelations);
        }
    }

    private boolean screensAll(double squaredRadius) {
        int[] positions = set.positions();
        for (int j = 0; j < positions.length; j++) {
            double room = SAFE * term.l1(j) - Math.abs(centreCorrelations[j]);
            if (!(room * Math.abs(room) >= squaredRadius * design.columnSquares(j))
                    && positions[j] == WorkingSet.OUTSIDE) {
                return false;
            }
        }
        return true;
    }
}
