package io.resolvent.operator;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.operator.internal.Arguments;
import io.resolvent.operator.internal.Primitive;
import io.resolvent.operator.internal.ValuedFunction;
import io.resolvent.operator.internal.prox.AffineSetProjection;
import io.resolvent.operator.internal.prox.Balls;
import io.resolvent.operator.internal.prox.BoxCone;
import io.resolvent.operator.internal.prox.CircularCones;
import io.resolvent.operator.internal.prox.ExponentialCone;
import io.resolvent.operator.internal.prox.HalfSpaceProjection;
import io.resolvent.operator.internal.prox.L1BallProjection;
import io.resolvent.operator.internal.prox.PowerCone;
import io.resolvent.operator.internal.prox.ProjectedCones;
import io.resolvent.operator.internal.prox.SeparableProx;
import io.resolvent.operator.internal.prox.Simplices;
import io.resolvent.solve.internal.Checks;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The catalogue of convex sets, each as the function that is 0 on the set and infinite off it. Its prox is the
 * projection, and as an operator it is the normal cone. Each copies its arguments. All take a step for each coordinate, but
 * for the rotated, exponential and power cones, which take one step a cone.
 *
 * <p>A value counts a point as inside when it misses by rounding only: by 10⁻⁹, relative to the terms compared where
 * they exceed 1.
 */
public final class Sets {
    private static final double TOLERANCE = 1e-9;

    private Sets() {}

    /** Returns {@code lower ≤ x ≤ upper}. Bounds may be infinite, and projections meet them exactly. */
    public static ConvexFunction box(double[] lower, double[] upper) {
        Checks.bounds("lower", lower, "upper", upper, lower.length);
        double[] l = lower.clone();
        double[] u = upper.clone();
        return indicator(
                new BoxCone(l, u),
                x -> IntStream.range(0, l.length).allMatch(i -> atMost(l[i], x[i]) && atMost(x[i], u[i])));
    }

    /** Returns {@code x ≥ 0}. */
    public static ConvexFunction nonnegative(int dimension) {
        return indicator(
                new Primitive(dimension, binder -> SeparableProx.positivePart(binder, dimension)), Sets::isNonnegative);
    }

    /** Returns {@code ‖x‖₁ ≤ radius}, for a positive radius. */
    public static ConvexFunction l1Ball(int dimension, double radius) {
        Checks.positive("the radius", radius);
        return indicator(
                new Primitive(dimension, binder -> new L1BallProjection(binder, dimension, radius))
                        .withSupport(slope -> radius * largestMagnitude(slope)),
                x -> atMost(Arrays.stream(x).map(Math::abs).sum(), radius));
    }

    /** Returns {@code ‖x‖₂ ≤ radius}, for a positive radius. */
    public static ConvexFunction l2Ball(int dimension, double radius) {
        Checks.positive("the radius", radius);
        return indicator(new Balls(dimension, radius), x -> atMost(norm(Arrays.stream(x)), radius));
    }

    /** Returns {@code x ≥ 0, Σ x = total}; with a total of 1, the probability vectors. */
    public static ConvexFunction simplex(int dimension, double total) {
        Checks.positive("the dimension", dimension);
        Checks.nonNegative("the total", total);
        return indicator(
                new Simplices(dimension, total),
                x -> isNonnegative(x) && negligible(Math.abs(Arrays.stream(x).sum() - total), total));
    }

    /** Returns {@code normal'x ≤ bound}, for a normal that is not zero. */
    public static ConvexFunction halfSpace(double[] normal, double bound) {
        double[] a = Arguments.finiteCopy("normal", normal);
        double length = Checks.positive("the length of the normal", norm(Arrays.stream(a)));
        Checks.nonNegative("the magnitude of the bound", Math.abs(bound));
        return indicator(new Primitive(a.length, binder -> new HalfSpaceProjection(binder, a, bound)), x -> {
            double product =
                    IntStream.range(0, a.length).mapToDouble(i -> a[i] * x[i]).sum();
            return negligible(product - bound, length * norm(Arrays.stream(x)));
        });
    }

    /**
     * Returns {@code A x = b}, whose projection is factorised once for each step size. Rows may depend on one another; if
     * they contradict one another, the projection is NaN and a solve ends in a numerical failure.
     */
    public static ConvexFunction affine(CsrMatrix a, double[] b) {
        double[] target = Checks.finite("b", b, a.rows()).clone();
        return indicator(
                new Primitive(a.columns(), binder -> new AffineSetProjection(binder, Csr.of(a), target)).inOneGroup(),
                x -> {
                    double[] products = new double[target.length];
                    double[] terms = new double[target.length];
                    a.multiply(x, products);
                    a.forEach((i, j, entry) -> terms[i] += Math.abs(entry * x[j]));
                    return IntStream.range(0, target.length)
                            .allMatch(i -> negligible(Math.abs(products[i] - target[i]), terms[i]));
                });
    }

    /** Returns the second-order cone {@code ‖(x[1], …, x[n − 1])‖₂ ≤ x[0]}. */
    public static ConvexFunction secondOrderCone(int dimension) {
        return frictionCone(dimension, 1);
    }

    /**
     * Returns Coulomb's cone {@code ‖(x[1], …, x[n − 1])‖₂ ≤ coefficient · x[0], x[0] ≥ 0}: a normal force, and then the
     * tangential ones. The coefficient may be 0.
     */
    public static ConvexFunction frictionCone(int dimension, double coefficient) {
        Checks.positive("the dimension", dimension);
        Checks.nonNegative("the friction coefficient", coefficient);
        return indicator(
                new CircularCones(dimension, coefficient),
                x -> atMost(0, x[0]) && atMost(norm(Arrays.stream(x, 1, dimension)), coefficient * x[0]));
    }

    /** Returns the rotated second-order cone {@code 2 x[0] x[1] ≥ ‖(x[2], …, x[n − 1])‖₂²} with {@code x[0], x[1] ≥ 0}. */
    public static ConvexFunction rotatedCone(int dimension) {
        if (dimension < 2) {
            throw new IllegalArgumentException("the dimension must be at least 2, not " + dimension);
        }
        return cone(ProjectedCones.rotated(dimension));
    }

    /** Returns the closure of {@code t ≥ s exp(r / s), s > 0}, in {@code (t, s, r)}. */
    public static ConvexFunction exponentialCone() {
        return cone(new ProjectedCones(3, ExponentialCone::project));
    }

    /** Returns the closure of {@code t ≥ −r exp(s / r − 1), r < 0}, in {@code (t, s, r)}. */
    public static ConvexFunction dualExponentialCone() {
        return cone(new ProjectedCones(3, ExponentialCone::projectDual));
    }

    /** Returns {@code s^α t^(1−α) ≥ |u|} with {@code s, t ≥ 0}, in {@code (s, t, u)}, for an exponent α in (0, 1). */
    public static ConvexFunction powerCone(double exponent) {
        requireExponent(exponent);
        return cone(new ProjectedCones(3, (point, x, at) -> PowerCone.project(point, x, at, exponent)));
    }

    /** Returns {@code (s/α)^α (t/(1−α))^(1−α) ≥ |u|} with {@code s, t ≥ 0}, in {@code (s, t, u)}, for α in (0, 1). */
    public static ConvexFunction dualPowerCone(double exponent) {
        requireExponent(exponent);
        return cone(new ProjectedCones(3, (point, x, at) -> PowerCone.projectDual(point, x, at, exponent)));
    }

    private static void requireExponent(double exponent) {
        if (!(exponent > 0 && exponent < 1)) {
            throw new IllegalArgumentException("the exponent must lie in (0, 1), not " + exponent);
        }
    }

    private static ConvexFunction cone(ProjectedCones cone) {
        return indicator(cone, x -> cone.isWithin(TOLERANCE, x));
    }

    private static ConvexFunction indicator(MonotoneOperator normalCone, Predicate<double[]> contains) {
        return new ValuedFunction(normalCone, x -> contains.test(x) ? 0 : Double.POSITIVE_INFINITY);
    }

    private static boolean isNonnegative(double[] x) {
        return Arrays.stream(x).allMatch(entry -> atMost(0, entry));
    }

    private static boolean atMost(double smaller, double larger) {
        return negligible(smaller - larger, Math.min(Math.abs(smaller), Math.abs(larger)));
    }

    private static boolean negligible(double excess, double terms) {
        return excess <= TOLERANCE * Math.max(1, terms);
    }

    private static double norm(DoubleStream entries) {
        return Math.sqrt(entries.map(entry -> entry * entry).sum());
    }

    private static double largestMagnitude(double[] x) {
        double largest = 0;
        for (double entry : x) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }
}
