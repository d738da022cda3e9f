package io.resolvent.conic.internal.verdict;

import io.resolvent.conic.internal.program.ProgramData;
import io.resolvent.conic.internal.program.Units;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a vector proves that a program has no solution. Where rounding cannot tell, it does not.
 *
 * <p>A certificate meets some linear conditions, and makes a sum negative. Its <em>error</em> is the largest violation of
 * a condition, relative to that condition's own terms, and must be down to rounding. Its <em>margin</em> is the sum,
 * relative to the terms that a solution would put in it, and must be far above the error. Neither changes when a row, a
 * column, the objective or the certificate is rescaled. Last, what the violations leave open must be small even for a
 * solution as large as the method's iterate.
 */
public abstract class FarkasCertificate {
    /** A few hundred roundings: a chain of eliminations leaves that, and nearly dependent data leave far more. */
    private static final double LARGEST_ERROR = 1e-13;

    /** Without a factor to repair it, or on the boundary of a curved cone, a certificate keeps its method's noise. */
    private static final double LARGEST_UNREPAIRED_ERROR = 1e-11;

    /** The most that the error may be of the margin, and the violations times the iterate of the sum. */
    private static final double LARGEST_RATIO = 1e-3;

    /** A smaller margin may come from the rounding of the data to decimals. */
    static final double SMALLEST_MARGIN = 1e-11;

    /** How nearly the conditions must hold, beside the largest entry, before the full test is worth its cost. */
    private static final double PROMISING = 1e-5;

    /** Entries that would vanish in the limit are dropped: those below each of these fractions of the largest in turn. */
    private static final double[] CUTS = {1e-15, 1e-13, 1e-11, 1e-9, 1e-7, 1e-4};

    /** Each step of a repair costs a factorisation. The count is odd, so that points and steps take turns. */
    private static final int NEAR_MISSES_PER_REPAIR = 3;

    /** The certificate under test, as a point whose other half is zero. */
    public final Candidate trial;

    /** The range of a point in which the certificate lies. */
    public final int from;

    public final int to;

    final Units units;
    final int variables;
    final ConeDistance distance = new ConeDistance();
    ProgramData data;

    private final double smallestMargin;
    private final double[] thin;
    private double[] iterate = {};
    private boolean repairable;
    private int nearMisses;
    private double thinMargin;
    private boolean thinProves;
    private double error;
    private double doubt;
    private double sum;
    private double size;

    FarkasCertificate(ProgramData data, Units units, int from, int to, double smallestMargin) {
        this.data = data;
        this.units = units;
        this.from = from;
        this.to = to;
        this.smallestMargin = smallestMargin;
        variables = data.linear.length;
        trial = new Candidate(data);
        thin = new double[to - from];
    }

    /** Returns the entry, or 0 if a certificate cannot have that sign there. */
    public abstract double admissible(int k, double entry);

    /** Returns whether entry {@code k} of the trial's image, in the other half, must not have this sign. */
    public abstract boolean forbids(int k, double product);

    /** Returns whether a candidate meets the conditions within a slack in scaled units, and makes the sum negative. */
    abstract boolean isPromising(Candidate candidate, double slack);

    /** Reports the conditions and the sum of the trial, and returns whether its blocks are in their cones. */
    abstract boolean examine(double rounding);

    /** Takes the data of a new solve. */
    public final void start(ProgramData data) {
        this.data = data;
        nearMisses = 0;
        thinMargin = 0;
        thinProves = false;
    }

    /**
     * Returns whether a candidate holds a certificate, which is then the trial.
     *
     * @param iterate the method's point
     * @param repair what may be tried on a near miss, if the method has a factor
     */
    public final boolean isFoundIn(Candidate candidate, double[] iterate, @Nullable Repair repair) {
        this.iterate = iterate;
        repairable = repair != null;
        double largest = 0;
        for (int k = from; k < to; k++) {
            largest = Math.max(largest, Math.abs(candidate.point[k] / units.unknown[k]));
        }
        if (!(largest > 0 && Double.isFinite(largest) && isPromising(candidate, PROMISING * largest))) {
            return false;
        }
        int kept = -1;
        for (double cut : CUTS) {
            int before = kept;
            kept = load(candidate, largest, cut);
            if (kept != before && holds()) {
                return true;
            }
        }
        if (repair == null || ++nearMisses % NEAR_MISSES_PER_REPAIR != 0) {
            return false;
        }
        load(candidate, largest, CUTS[0]);
        if (repair.mends(this, false)) {
            return true;
        }
        load(candidate, largest, 0);
        return repair.mends(this, true);
    }

    /** Returns whether the trial, as the caller has written it, is a certificate beside this iterate. */
    public final boolean holdsBeside(double[] iterate) {
        this.iterate = iterate;
        for (int k = from; k < to; k++) {
            trial.point[k] = admissible(k, trial.point[k]);
        }
        return holds();
    }

    /** Tests the trial. */
    public final boolean holds() {
        multiply();
        error = doubt = sum = size = 0;
        double rounding = repairable && data.cones.isEmpty() ? LARGEST_ERROR : LARGEST_UNREPAIRED_ERROR;
        if (!(examine(rounding) && error <= rounding && margin() > 0)) {
            return false;
        }
        boolean proves = ratio() <= LARGEST_RATIO && doubt <= -LARGEST_RATIO * sum;
        if (margin() < smallestMargin && margin() > thinMargin) {
            thinMargin = margin();
            thinProves = proves && thinMargin >= SMALLEST_MARGIN;
            System.arraycopy(trial.point, from, thin, 0, thin.length);
        }
        return proves && margin() >= smallestMargin;
    }

    /** Makes the vector that lacked only margin the trial, and returns whether it proves all that exact data would need. */
    public final boolean settlesForThin() {
        System.arraycopy(thin, 0, trial.point, from, thin.length);
        holds();
        return thinProves;
    }

    /** Returns the widest margin, since the start, of a vector that lacked only margin; 0 if there was none. */
    public final double thinMargin() {
        return thinMargin;
    }

    public final boolean isThin() {
        return margin() < smallestMargin;
    }

    /** Computes the trial's products. */
    public final void multiply() {
        trial.multiply(data);
    }

    public final double margin() {
        return -sum / size;
    }

    /** Returns the error over the margin. */
    public final double ratio() {
        return error / margin();
    }

    /** Records that an entry of the trial's image should have been zero. */
    final void requireZero(int k, boolean weighedByIterate) {
        double violation = Math.abs(trial.image[k]);
        if (violation != 0) {
            error = Math.max(error, violation / trial.terms[k]);
        }
        if (weighedByIterate) {
            doubt += Math.abs(iterate[k]) * (violation + Math.ulp(trial.terms[k]));
        }
    }

    final void addToSum(double terms) {
        sum += terms;
    }

    /** Records that the sum's terms add up to at least this magnitude at any solution. */
    final void requireSize(double magnitude) {
        size = Math.max(size, magnitude);
    }

    private int load(Candidate candidate, double largest, double cut) {
        int kept = 0;
        for (int k = from; k < to; k++) {
            double entry = candidate.point[k] / largest;
            trial.point[k] = Math.abs(entry) > cut * units.unknown[k] ? admissible(k, entry) : 0;
            kept += trial.point[k] == 0 ? 0 : 1;
        }
        return kept;
    }
}
