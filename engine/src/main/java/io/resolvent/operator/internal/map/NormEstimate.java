package io.resolvent.operator.internal.map;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.LinearMap;
import java.util.Arrays;

/** Estimates of the largest singular value of a linear map with scaled rows and columns. */
public final class NormEstimate {
    private static final int MIN_STEPS = 12;
    private static final int MAX_STEPS = 60;
    private static final double SETTLED = 1e-3;

    /** The estimate approaches the norm from below. */
    private static final double MARGIN = 1.03;

    private static final int BISECTIONS = 40;

    private final Workspace workspace;
    private final LinearMap bound;
    private final double[][] scales;
    private final double[][] basis;
    private final double[][] work;
    private final double[] bidiagonal = new double[2 * MAX_STEPS];
    private final Noise noise = new Noise();
    private int products;

    /**
     * Sets up estimates that allocate nothing. Each pair of arrays has one for the columns and one for the rows; the scales are
     * read at each estimate, and the others overwritten.
     */
    public NormEstimate(Workspace workspace, LinearMap bound, double[][] scales, double[][] basis, double[][] work) {
        this.workspace = workspace;
        this.bound = bound;
        this.scales = scales;
        this.basis = basis;
        this.work = work;
    }

    /** Returns one {@link #byLanczos(double) estimate}, in arrays of its own. */
    public static double byLanczos(
            Workspace workspace, double[] rowScales, LinearMap bound, double[] columnScales, double ceiling) {
        double[][] scales = {columnScales, rowScales};
        double[][] basis = {new double[bound.columns()], new double[bound.rows()]};
        double[][] work = {new double[bound.columns()], new double[bound.rows()]};
        return new NormEstimate(workspace, bound, scales, basis, work).byLanczos(ceiling);
    }

    /**
     * Runs Golub and Kahan's bidiagonalisation, which is Lanczos's method on {@code A'A}, from the same pseudo-random start
     * every time. It returns {@code ceiling}, a bound on the norm, as soon as that is the better estimate.
     */
    public double byLanczos(double ceiling) {
        VectorOps vectors = workspace.vectors();
        noise.reset();
        for (int j = 0; j < basis[0].length; j++) {
            basis[0][j] = noise.next();
        }
        vectors.fill(0, basis[1]);
        products = 0;
        double length = vectors.norm(basis[0]);
        double estimate = 0;
        for (int k = 0; k < bidiagonal.length && length > Math.ulp(estimate) && MARGIN * estimate < ceiling; k++) {
            workspace.team().checkpoint();
            products++;
            int from = k % 2;
            int to = 1 - from;
            vectors.scale(1 / length, basis[from], basis[from]);
            vectors.multiply(scales[from], basis[from], work[from]);
            if (from == 0) {
                bound.apply(work[from], work[to]);
            } else {
                bound.applyTransposed(work[from], work[to]);
            }
            vectors.scale(-length, basis[to], basis[to]);
            vectors.multiplyAdd(1, scales[to], work[to], basis[to], basis[to]);
            length = bidiagonal[k] = vectors.norm(basis[to]);
            double previous = estimate;
            estimate = largestSingularValue(bidiagonal, k + 1);
            if (k >= 2 * MIN_STEPS && estimate - previous <= SETTLED / 2 * estimate) {
                break;
            }
        }
        return Math.min(MARGIN * estimate, ceiling);
    }

    /** Returns the products that the last estimate took. */
    public int products() {
        return products;
    }

    /** By Sturm's test on the tridiagonal matrix with these entries beside a diagonal of zeros. */
    private static double largestSingularValue(double[] entries, int count) {
        double low = 0;
        for (int k = 0; k < count; k++) {
            low = Math.max(low, entries[k]);
        }
        double high = 2 * low;
        for (int halving = 0; halving < BISECTIONS; halving++) {
            double middle = (low + high) / 2;
            double pivot = middle;
            for (int k = 0; k < count && pivot > 0; k++) {
                pivot = middle - entries[k] * (entries[k] / pivot);
            }
            high = pivot > 0 ? middle : high;
            low = pivot > 0 ? low : middle;
        }
        return high;
    }

    /** Returns the geometric mean of the 1- and ∞-norms, a bound that is sharp for diagonals and differences. */
    public static double upperBound(double[] rowScales, Csr matrix, double[] columnScales) {
        double[] rowSums = new double[matrix.rows()];
        double[] columnSums = new double[matrix.columns()];
        matrix.forEach((i, j, value) -> {
            double magnitude = Math.abs(rowScales[i] * value * columnScales[j]);
            rowSums[i] += magnitude;
            columnSums[j] += magnitude;
        });
        return Math.sqrt(Arrays.stream(rowSums).max().orElse(0))
                * Math.sqrt(Arrays.stream(columnSums).max().orElse(0));
    }
}
