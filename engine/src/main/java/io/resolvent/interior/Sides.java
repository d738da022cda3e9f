package io.resolvent.interior;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.team.Reductions;
import io.resolvent.kernels.internal.team.Reductions.Pass;
import java.util.Arrays;

/**
 * The finite bounds on the entries of a vector {@code c}, as an {@link Orthant}, and their elimination from a Newton
 * system. A side is {@code sign · (c[k] − bound) + s = 0}, with the sign 1 for an upper bound. An entry whose bounds are
 * equal has no side: the caller holds it there.
 *
 * <p>With {@code w[k] = Σ sign · z} the net multiplier of an entry, the linearised sides leave
 * {@code Δw = weight ∘ Δc + offset}. So {@code F(c) + w = 0} has the Newton system
 * {@code (J + diag(weight)) Δc = −share · (F + w) − offset}.
 */
public final class Sides {
    /** {@code w}, as of the last {@link #sumMultipliers}. */
    public final double[] net;

    /** {@code Σ z / s} for each entry, as of the last {@link #weigh}. */
    public final double[] weight;

    /** As of the last {@link #eliminate}. */
    public final double[] offset;

    private static final double SLACK_ROUNDING = 1e-14;

    private final Reductions passes;
    private final Orthant cone;

    /** In ascending order, so that the two sides of an entry are neighbours. */
    private final int[] entry;

    private final double[] sign;
    private final double[] bound;
    private final double[] residual;
    private final Pass summing = this::sumMultipliers;
    private final Pass measuring = this::measure;
    private final Pass weighing = this::weigh;
    private final Pass eliminating = this::eliminate;
    private final Pass recovering = this::recover;
    private int count;
    private double residualProduct;
    private double largestResidual;

    // The arguments of the pass under way.
    private Pairs iterate = new Pairs(0);
    private Direction direction = new Direction(0, 0);
    private double[] values = {};
    private double[] netChange = {};
    private int firstSolved;

    /** Makes room for so many sides, of a vector of this length. */
    public Sides(int length, int capacity, Workspace workspace) {
        passes = new Reductions(workspace.team(), 2);
        cone = new Orthant(capacity, workspace);
        net = new double[length];
        weight = new double[length];
        offset = new double[length];
        entry = new int[capacity];
        sign = new double[capacity];
        bound = new double[capacity];
        residual = new double[capacity];
    }

    /** Takes the bounds. The sides' residuals are zero until they are {@linkplain #measure measured}. */
    public void collect(double[] lower, double[] upper) {
        count = 0;
        for (int k = 0; k < net.length; k++) {
            if (lower[k] != upper[k]) {
                addIfFinite(k, -1, lower[k]);
                addIfFinite(k, 1, upper[k]);
            }
        }
        cone.resize(count);
        Arrays.fill(net, 0);
        Arrays.fill(weight, 0);
        Arrays.fill(offset, 0);
        Arrays.fill(residual, 0, count, 0);
    }

    public InteriorCone cone() {
        return cone;
    }

    public int count() {
        return count;
    }

    /** Returns the entry of {@code c} that a side bounds. */
    public int entry(int side) {
        return entry[side];
    }

    public double sign(int side) {
        return sign[side];
    }

    /** Returns how far a vector is inside a side. */
    public double distance(int side, double[] c) {
        return sign[side] * (bound[side] - c[entry[side]]);
    }

    /** Computes {@link #net}. */
    public void sumMultipliers(Pairs iterate) {
        this.iterate = iterate;
        passes.run(count, summing);
    }

    /** Computes the sides' residuals. A caller whose slacks start as the true distances need not. */
    public void measure(Pairs iterate, double[] c) {
        this.iterate = iterate;
        values = c;
        passes.run(count, measuring);
        residualProduct = passes.sum(0);
        largestResidual = passes.max(1);
    }

    /** Returns the sum of each residual times its multiplier, which is their share of the duality gap. */
    public double residualProduct() {
        return residualProduct;
    }

    public double largestResidual() {
        return largestResidual;
    }

    /** Computes {@link #weight} from the cone's scaling. */
    public void weigh() {
        passes.run(count, weighing);
    }

    /** Computes {@link #offset} for the direction's centring. */
    public void eliminate(Direction direction) {
        this.direction = direction;
        passes.run(count, eliminating);
    }

    /** Completes the multipliers of the direction last eliminated, given {@code Δc}. */
    public void recover(double[] change) {
        recover(change, change, net.length);
    }

    /**
     * As {@link #recover(double[])}, for a caller that has solved for {@code Δw} itself from some entry on. There the
     * heavier side takes what the other leaves of it: under a huge weight, its two terms would cancel to noise.
     */
    public void recover(double[] change, double[] netChange, int firstSolved) {
        this.netChange = netChange;
        this.firstSolved = firstSolved;
        values = change;
        passes.run(count, recovering);
    }

    private void addIfFinite(int k, double side, double value) {
        if (Double.isFinite(value)) {
            entry[count] = k;
            sign[count] = side;
            bound[count++] = value;
        }
    }

    /** Moves a cut off the middle of an entry's two sides, so that one thread writes their sum. */
    private int cut(int side) {
        return side > 0 && side < count && entry[side] == entry[side - 1] ? side + 1 : side;
    }

    private void sumMultipliers(int from, int to, double[] none) {
        int last = -1;
        double sum = 0;
        for (int i = cut(from), end = cut(to); i < end; last = entry[i++]) {
            sum = (entry[i] == last ? sum : 0) + sign[i] * iterate.multiplier[i];
            net[entry[i]] = sum;
        }
    }

    private void weigh(int from, int to, double[] none) {
        int last = -1;
        double sum = 0;
        for (int i = cut(from), end = cut(to); i < end; last = entry[i++]) {
            sum = (entry[i] == last ? sum : 0) + cone.weight(i);
            weight[entry[i]] = sum;
        }
    }

    private void eliminate(int from, int to, double[] none) {
        double share = direction.residualShare;
        int last = -1;
        double sum = 0;
        for (int i = cut(from), end = cut(to); i < end; last = entry[i++]) {
            double part = cone.weight(i) * (direction.centring[i] + share * residual[i]);
            direction.multiplier[i] = part;
            sum = (entry[i] == last ? sum : 0) + sign[i] * part;
            offset[entry[i]] = sum;
        }
    }

    private void recover(int from, int to, double[] none) {
        double[] step = direction.multiplier;
        for (int i = cut(from), end = cut(to); i < end; i++) {
            int k = entry[i];
            step[i] += cone.weight(i) * sign[i] * values[k];
            if (k < firstSolved || (i + 1 < end && entry[i + 1] == k)) {
                continue;
            }
            if (i == 0 || entry[i - 1] != k) {
                step[i] = sign[i] * netChange[k];
            } else if (cone.weight(i) > cone.weight(i - 1)) {
                step[i] = step[i - 1] + netChange[k];
            } else {
                step[i - 1] = step[i] - netChange[k];
            }
        }
    }

    private void measure(int from, int to, double[] out) {
        double product = 0;
        double largest = 0;
        for (int i = from; i < to; i++) {
            double error = iterate.slack[i] - distance(i, values);
            // The rounding of a far bound's slack would pass for the largest error of all.
            residual[i] = Math.abs(error) < SLACK_ROUNDING * iterate.slack[i] ? 0 : error;
            product += iterate.multiplier[i] * residual[i];
            if (Math.abs(residual[i]) > largest) {
                largest = Math.abs(residual[i]);
            }
        }
        out[0] = product;
        out[1] = largest;
    }
}
