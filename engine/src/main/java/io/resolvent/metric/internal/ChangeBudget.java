package io.resolvent.metric.internal;

/**
 * The account of a metric's change over one solve. The papers ask for {@code M/(1 + η) ⪯ M' ⪯ (1 + η) M} with summable
 * {@code η} (PLS08 (4.9), LPS09 (17) and (19), GAM17 (12)), which is to say that the product of the factors {@code 1 + η}
 * is bounded. That bound is fixed in advance, and the metric stands still once it is reached.
 */
public final class ChangeBudget {
    /** Room for some hundreds of large changes, where a metric that settles makes a few dozen. */
    public static final double DEFAULT_TOTAL = 1e100;

    private final double total;
    private final double perIteration;
    private double remaining;

    /**
     * Opens an account.
     *
     * @param total the bound on the product of all factors
     * @param perIteration the bound on each factor, which may be infinite
     */
    public ChangeBudget(double total, double perIteration) {
        this.total = requireTotal(total);
        this.perIteration = perIteration;
        remaining = total;
    }

    /** Returns the bound on the product of all factors, if it is admissible. */
    public static double requireTotal(double total) {
        if (!(total >= 1 && Double.isFinite(total))) {
            throw new IllegalArgumentException(
                    "the bound on the metric's change must be finite and at least 1, not " + total);
        }
        return total;
    }

    public void reset() {
        remaining = total;
    }

    /** Returns the largest factor allowed now. */
    public double limit() {
        return Math.min(perIteration, remaining);
    }

    /** Returns the factor nearest to the one wanted that is allowed, up or down, and charges it. */
    public double grant(double wanted) {
        double factor = Math.min(Math.max(wanted, 1 / limit()), limit());
        charge(Math.max(factor, 1 / factor));
        return factor;
    }

    /** Charges a change that kept within the {@link #limit()}. */
    public void charge(double factor) {
        remaining = Math.max(1, remaining / factor);
    }
}
