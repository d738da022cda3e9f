package io.resolvent.splitting.internal.stop;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.internal.Binder;
import io.resolvent.proximal.internal.StoppingRule;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.solve.internal.Measurement;
import io.resolvent.splitting.internal.Trend;
import io.resolvent.splitting.internal.form.Form;
import io.resolvent.splitting.internal.form.Geometry;
import io.resolvent.splitting.internal.form.PrimalDualForm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The stop where the user sets no tolerance. Its relative test holds if every entry of the residual is within 1e-6 of its
 * terms, or if the duality gap is within 1e-6 of the objective and accounts for all entries that are not. Its absolute test
 * is {@code max(‖v‖, ε) ≤ 1e-7}. Where one holds, the solve goes on to the other if that is in reach.
 */
public final class DefaultRule implements StoppingRule {
    private static final double RELATIVE = 1e-6;

    /** The dual block's residual is the violation of the constraints, which gets this much less. */
    private static final double FEASIBILITY = 10;

    /** What a gap may leave of an entry's terms. Without it a large objective would hide a small part of the problem. */
    private static final double LOOSE = 1e-2;

    /** The other test is in reach within this multiple of the effort at which one first held. */
    private static final double REACH = 3;

    /** So many entries are read in some tens of milliseconds, and are always in reach. */
    private static final double NEGLIGIBLE_WORK = 5e7;

    /** A residual within this factor of the resolution is rounding. */
    private static final double FLOOR = 1024;

    /** A point that has grown by more than this since the first iteration may be leaving along a ray. */
    private static final double GROWTH = 1e3;

    /** The largest error of an entry is about this many times the mean. */
    private static final double PEAK = 10;

    /** A test costs about this many iterations. */
    private static final double COST = 8;

    /** An iteration costs as much as vectors of this length, however short its own. */
    private static final double SHORTEST = 100;

    private enum Finding {
        NOT_YET(""),
        BOTH("the residual is within the absolute tolerance, and the relative one"),
        TERMS("each entry of the residual is within 1e-6 of its terms; the absolute tolerance was out of reach"),
        GAP("the duality gap is within 1e-6 of the objective; the absolute tolerance was out of reach"),
        ABSOLUTE("the residual is within the absolute tolerance"),
        ROUNDING("the residual is down to the rounding of its terms");

        final String message;

        Finding(String message) {
            this.message = message;
        }
    }

    private final CertificateError errors;
    private final BlockError primal;
    private final BlockError dual;
    private final VectorOps vectors;
    private final boolean scheduled;
    private final double negligibleEffort;
    private final Trend trend = new Trend();
    private double firstResidual;
    private double firstPrimal;
    private double firstDual;
    private double deadline;
    private double nextTest;
    private double shortfall;
    private double target;
    private boolean lost;
    private double lastResidual;

    /**
     * Sets the rule up for a problem.
     *
     * @param geometry that of the problem, or null if its coupling is the user's own
     * @param scheduled whether the method already asks only now and then
     */
    public DefaultRule(Form form, @Nullable Geometry geometry, Binder binder, boolean scheduled) {
        errors = geometry == null
                ? new CertificateError(form.asTwoBlock(), binder)
                : new CertificateError(form, geometry, binder);
        vectors = binder.workspace().vectors();
        this.scheduled = scheduled;
        primal = errors.primal;
        dual = errors.dual;
        double entries = geometry == null ? 0 : geometry.form().productEntries();
        negligibleEffort = NEGLIGIBLE_WORK
                / (entries
                        + PrimalDualForm.VECTOR_WORK
                                * (SHORTEST + Arrays.stream(form.sizes()).sum()));
    }

    @Override
    public void start() {
        trend.clear();
        firstResidual = Double.NaN;
        deadline = lastResidual = Double.POSITIVE_INFINITY;
        nextTest = 0;
    }

    @Override
    public double judge(Triple triple, double residual, double effort, Measurement measurement) {
        trend.add(effort, residual);
        target = DEFAULT_TOLERANCE;
        lost = false;
        Finding finding = Finding.NOT_YET;
        boolean newlyAbsolute = residual <= DEFAULT_TOLERANCE && lastResidual > DEFAULT_TOLERANCE;
        if (scheduled || effort >= nextTest || newlyAbsolute || measurement.isRequired()) {
            nextTest = effort + Math.sqrt(2 * COST * effort);
            finding = test(triple, residual, effort, measurement.isRequired());
        }
        measurement.reportResidual(residual, target);
        measurement.explainSolved(finding.message);
        // Among points that wait for the other test, the later is the better.
        measurement.reportExcess(finding == Finding.NOT_YET ? 1 + 1 / (1 + effort) : 0);
        return shortfall;
    }

    @Override
    public double target() {
        return target;
    }

    @Override
    public boolean isLostInRounding() {
        return lost;
    }

    private Finding test(Triple triple, double residual, double effort, boolean last) {
        errors.measure(triple);
        if (Double.isNaN(firstResidual)) {
            firstResidual = residual;
            firstPrimal = primal.pointNorm;
            firstDual = dual.pointNorm;
        }
        double resolution = triple.resolution(vectors);
        double byTerms = byTerms(triple.epsilon);
        double byGap = byGap(triple.epsilon);
        double error = Math.min(byTerms, byGap);

        boolean settled = !isDiverging(primal, firstPrimal) && !isDiverging(dual, firstDual);
        boolean relative = error <= RELATIVE && settled && resolution <= RELATIVE * (primal.termsNorm + dual.termsNorm);
        // The largest entry is too erratic to show a trend by itself.
        shortfall = relative ? 0 : Math.max(Math.min(Math.sqrt(byTerms * PEAK * meanError()), byGap) / RELATIVE, 2);
        boolean absolute = Math.max(residual, resolution) <= DEFAULT_TOLERANCE;
        boolean atFloor = residual <= FLOOR * resolution;
        boolean fallen = Math.max(residual, resolution) <= RELATIVE * firstResidual;
        boolean stuck = residual > lastResidual / 2;
        lastResidual = residual;

        if (relative || absolute) {
            deadline = Math.min(deadline, Math.max(REACH * effort, negligibleEffort));
        }
        if (absolute) {
            // Data that all lie below the absolute tolerance pass it unsolved.
            // Terms that vanish at the solution are no such data.
            boolean vanishing = fallen && hasVanished(primal, residual) && hasVanished(dual, residual);
            if (meanError() <= RELATIVE || (relative && (last || effort >= negligibleEffort))) {
                return relative ? Finding.BOTH : Finding.ABSOLUTE;
            }
            return atFloor || (vanishing && (last || effort >= deadline)) ? Finding.ABSOLUTE : Finding.NOT_YET;
        }
        if (atFloor && (relative ? stuck : fallen && isRoundingOfPoint())) {
            target = Math.max(residual, resolution);
            return Finding.ROUNDING;
        }
        if (!relative) {
            lost = residual == 0;
            return Finding.NOT_YET;
        }
        target = residual * RELATIVE / Math.max(error, RELATIVE * RELATIVE);
        if (!last
                && ((effort < negligibleEffort && trend.rate() > 0)
                        || effort + trend.workTo(DEFAULT_TOLERANCE) < deadline)) {
            return Finding.NOT_YET;
        }
        return byTerms <= RELATIVE ? Finding.TERMS : Finding.GAP;
    }

    private double meanError() {
        return Math.max(primal.meanError, dual.meanError);
    }

    private double byTerms(double epsilon) {
        return Math.max(
                Math.max(primal.error, FEASIBILITY * dual.error),
                ratio(epsilon, primal.pairingTerms + dual.pairingTerms));
    }

    /** Where no multiplier is active the primal terms all vanish, and only the rounding of the point is left to compare with. */
    private boolean isRoundingOfPoint() {
        return Math.max(primal.errorAboveRounding, FEASIBILITY * dual.error) <= RELATIVE
                && !isDiverging(primal, firstPrimal);
    }

    private double byGap(double epsilon) {

        double gap = ratio(primal.gap + dual.gap + epsilon, Math.abs(primal.objective + dual.objective));
        double entries = Math.max(
                Math.max(primal.errorOutsideGap, FEASIBILITY * dual.errorOutsideGap),
                RELATIVE / LOOSE * Math.max(primal.error, dual.error));
        return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : Math.max(gap, entries);
    }

    /** Along a ray the terms grow without bound and hide the residual; but its product with the point grows with them. */
    private static boolean isDiverging(BlockError block, double firstNorm) {
        return block.pointNorm > GROWTH * firstNorm && block.pairing > block.pairingTerms / GROWTH;
    }

    private static boolean hasVanished(BlockError block, double residual) {
        return block.meanError <= RELATIVE || block.termsNorm <= GROWTH * residual;
    }

    private static double ratio(double error, double scale) {
        return error == 0 ? 0 : Math.abs(error) / scale;
    }
}
