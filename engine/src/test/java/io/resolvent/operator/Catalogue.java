package io.resolvent.operator;

import static io.resolvent.operator.Dense.uniform;
import static io.resolvent.operator.NaiveProx.separable;
import static io.resolvent.proximal.Algebra.plus;
import static io.resolvent.proximal.Algebra.times;
import static io.resolvent.proximal.Algebra.vector;
import static java.lang.Math.signum;

import io.resolvent.kernels.CsrMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Every entry of the catalogue and every rule of its calculus, each beside its naive twin. */
final class Catalogue {
    record Entry(String name, MonotoneOperator operator, NaiveProx twin) {
        @Override
        public String toString() {
            return name;
        }
    }

    private final List<Entry> entries = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(4);
    private final int n;
    private final double[] w;
    private final double[] c;
    private final double[] y;

    private Catalogue(int n) {
        this.n = n;
        w = vector(n, i -> i % 5 == 3 ? 0 : random.nextDouble(2));
        c = uniform(random, n, -1, 1);
        y = vector(n, i -> random.nextBoolean() ? 1 : -1);
    }

    /** Returns the entries whose cost is linear in the dimension. */
    static List<Entry> closedForms(int n) {
        return new Catalogue(n).functions().sets().rules().entries;
    }

    static List<Entry> all(int n) {
        return new Catalogue(n).functions().sets().rules().systems().entries;
    }

    private Catalogue functions() {
        add("zero", Functions.zero(n), separable((i, x) -> 0));
        add("l1", Functions.l1(n, 0.7), separable((i, x) -> 0.7 * signum(x)));
        add("weighted l1", Functions.l1(w), separable((i, x) -> w[i] * signum(x)));
        add("squared l2", Functions.squaredL2(w), separable((i, x) -> w[i] * x));
        add("elastic net", Functions.elasticNet(w, 0.3, 2), separable((i, x) -> w[i] * (0.3 * signum(x) + 2 * x)));
        add("huber", Functions.huber(n, 0.8), separable((i, x) -> Math.max(-0.8, Math.min(x, 0.8))));
        add("hinge", Functions.hinge(y), separable((i, x) -> y[i] * x < 1 ? -y[i] : 0));
        add("logistic", Functions.logistic(y), separable((i, x) -> -y[i] / (1 + Math.exp(y[i] * x))));
        add(
                "group l2",
                Functions.groupL2(new int[] {3, 0, 2, n - 5}, new double[] {2, 1, 0, 1.5}),
                NaiveProx.blocks(3, NaiveProx.norm2(2), NaiveProx.blocks(2, (t, v) -> v, NaiveProx.norm2(1.5))));
        return this;
    }

    private Catalogue sets() {
        double[] lower = vector(n, i -> i % 4 == 0 ? Double.NEGATIVE_INFINITY : c[i]);
        double[] upper = vector(n, i -> i % 7 == 0 ? Double.POSITIVE_INFINITY : c[i] + w[i]);
        add("box", Sets.box(lower, upper), NaiveProx.box(lower, upper));
        add("nonnegative", Sets.nonnegative(n), separable((i, x) -> x < 0 ? -1e30 : 0));
        add("l1 ball", Sets.l1Ball(n, 2), NaiveProx.l1Ball(2));
        add("l2 ball", Sets.l2Ball(n, 1.5), NaiveProx.l2Ball(1.5));
        add("simplex", Sets.simplex(n, 3), NaiveProx.simplex(3));
        add("simplex of total 0", Sets.simplex(n, 0), NaiveProx.simplex(0));
        add("half-space", Sets.halfSpace(c, 0.2), NaiveProx.halfSpace(c, 0.2));
        add("second-order cone", Sets.secondOrderCone(n), NaiveProx.circularCone(1));
        add("friction cone", Sets.frictionCone(n, 0.3), NaiveProx.circularCone(0.3));
        add("no friction", Sets.frictionCone(n, 0), separable((i, x) -> x < 0 ? -1e30 : i > 0 ? 1e30 : 0));
        return this;
    }

    private Catalogue rules() {
        ConvexFunction l1 = Functions.l1(w);
        add("conjugate of l1", l1.conjugate(), NaiveProx.box(vector(n, i -> -w[i]), w));
        add("conjugate of a ball", Sets.l2Ball(n, 2).conjugate(), NaiveProx.norm2(2));
        add("conjugate twice", l1.conjugate().inverse(), separable((i, x) -> w[i] * signum(x)));
        add(
                "conjugate of a box",
                Sets.box(vector(n, i -> -w[i]), w).conjugate(),
                separable((i, x) -> w[i] * signum(x)));
        add(
                "conjugate of a quadratic",
                Functions.squaredL2(n, 4).translate(c).conjugate(),
                separable((i, x) -> x / 4 + c[i]));
        add(
                "conjugate of group norms",
                Functions.groupL2(new int[] {3, n - 3}, new double[] {2, 0.5}).conjugate(),
                NaiveProx.blocks(3, NaiveProx.l2Ball(2), NaiveProx.l2Ball(0.5)));
        add(
                "plus a diagonal",
                l1.plus(MonotoneMap.affine(CsrMatrix.diagonal(w), c)),
                separable((i, x) -> w[i] * (signum(x) + x) + c[i]));
        for (int size = 2; size <= 3; size++) {
            joined("simplices", size, Sets.simplex(size, 2), NaiveProx.simplex(2));
            joined("cones", size, Sets.frictionCone(size, 2), NaiveProx.circularCone(2));
            joined("balls", size, Sets.l2Ball(size, 0.7), NaiveProx.l2Ball(0.7));
            double[] pull = Arrays.copyOf(c, size);
            joined(
                    "shifted simplices",
                    size,
                    Sets.simplex(size, 2).shift(pull),
                    (t, v) -> NaiveProx.simplex(2).at(t, vector(v.length, i -> v[i] - t[i] * pull[i])));
            joined("norms", size, Functions.groupL2(new int[] {size}, new double[] {1.5}), NaiveProx.norm2(1.5));
        }
        add("scaled", l1.scale(3), separable((i, x) -> 3 * w[i] * signum(x)));
        add(
                "chain",
                l1.shift(y).translate(c).scale(3).translate(w),
                separable((i, x) -> 3 * (w[i] * signum(x - w[i] - c[i]) + y[i])));
        add("squared loss", Functions.squaredL2(n, 1).translate(c).scale(0.1), separable((i, x) -> 0.1 * (x - c[i])));
        add(
                "block sum",
                Functions.blockSum(Sets.simplex(4, 1), Functions.zero(0), Functions.l1(n - 4, 1)),
                NaiveProx.blocks(4, NaiveProx.simplex(1), separable((i, x) -> signum(x))));
        return this;
    }

    /** Adds a run of equal small blocks, which a product resolves in one loop. */
    private void joined(String name, int size, ConvexFunction block, NaiveProx twin) {
        ConvexFunction[] blocks = new ConvexFunction[6];
        Arrays.fill(blocks, block);
        blocks[5] = Functions.zero(n - 5 * size);
        NaiveProx whole = (t, v) -> v;
        for (int b = 0; b < 5; b++) {
            whole = NaiveProx.blocks(size, twin, whole);
        }
        add(name + " of " + size, Functions.blockSum(blocks), whole);
    }

    private Catalogue systems() {
        double[][] p = Dense.monotone(random, n, n / 2, 0);
        double[][] m = Dense.monotone(random, n, 2, 1);
        ConvexFunction quadratic = Functions.quadratic(CsrMatrix.fromDense(p), c);
        add("quadratic", quadratic, NaiveProx.affineMap(p, c));
        add("moved quadratic", quadratic.translate(w), NaiveProx.affineMap(p, plus(c, -1, times(p, w))));
        add(
                "unsymmetric",
                MonotoneOperator.of(MonotoneMap.affine(CsrMatrix.fromDense(m), c)),
                NaiveProx.affineMap(m, c));
        double[][] a = Dense.matrix(random, 3, n);
        double[] b = Arrays.copyOf(c, 3);
        add("affine set", Sets.affine(CsrMatrix.fromDense(a), b), NaiveProx.affineSet(a, b));
        double[][] dependent = {a[0], a[1], a[2], plus(a[0], 2, a[1]), new double[n]};
        double[] consistent = {b[0], b[1], b[2], b[0] + 2 * b[1], 0};
        add("dependent rows", Sets.affine(CsrMatrix.fromDense(dependent), consistent), NaiveProx.affineSet(a, b));
        return this;
    }

    private void add(String name, MonotoneOperator operator, NaiveProx twin) {
        entries.add(new Entry(name, operator, twin));
    }
}
