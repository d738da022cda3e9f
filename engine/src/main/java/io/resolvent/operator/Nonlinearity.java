package io.resolvent.operator;

import io.resolvent.operator.internal.NamedNonlinearity;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A nondecreasing, differentiable function of one variable: the {@code phi} of {@code H z + w ∘
 * phi(z) = b}.
 *
 * <p>An implementation must be a pure function, since solvers call it from several threads. It
 * reports a point outside its domain by returning NaN, and the solver then shortens its step.
 */
public interface Nonlinearity {
    /** Zero, which makes the equations linear. */
    Nonlinearity NONE = NamedNonlinearity.NONE;

    /** {@code x³}. */
    Nonlinearity CUBIC = NamedNonlinearity.CUBIC;

    /** {@code exp(x) − 1}. */
    Nonlinearity EXPM1 = NamedNonlinearity.EXPM1;

    /** {@code sinh(x)}. */
    Nonlinearity SINH = NamedNonlinearity.SINH;

    /** {@code atan(x)}. */
    Nonlinearity ATAN = NamedNonlinearity.ATAN;

    /** {@code x + exp(−x²)}, the first function of Table 5.1 in Parente, Lotito and Solodov. */
    Nonlinearity BUMP = NamedNonlinearity.BUMP;

    /** {@code 2 atan(x + 1)}, the second function of that table. */
    Nonlinearity SHIFTED_ATAN = NamedNonlinearity.SHIFTED_ATAN;

    /** An antiderivative of {@code sqrt(x² + 5)}, the third function of that table. */
    Nonlinearity SQRT_INTEGRAL = NamedNonlinearity.SQRT_INTEGRAL;

    /** Returns {@code phi(x)}. */
    double value(double x);

    /** Returns {@code phi'(x)}. */
    double derivative(double x);

    /** Returns the nonlinearity with the given value and derivative. */
    static Nonlinearity of(DoubleUnaryOperator value, DoubleUnaryOperator derivative) {
        return new Nonlinearity() {
            @Override
            public double value(double x) {
                return value.applyAsDouble(x);
            }

            @Override
            public double derivative(double x) {
                return derivative.applyAsDouble(x);
            }
        };
    }

    /**
     * Returns the constant that the command line calls {@code name}, which is also its {@code
     * toString()}.
     *
     * @throws IllegalArgumentException if the name is not one of {@link #names()}
     */
    static Nonlinearity named(String name) {
        int index = names().indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException(
                    "unknown nonlinearity '" + name + "'; choose from " + String.join(", ", names()));
        }
        return List.of(NamedNonlinearity.values()).get(index);
    }

    /** Returns the names that {@link #named} accepts. */
    static List<String> names() {
        return Arrays.stream(NamedNonlinearity.values())
                .map(Nonlinearity::toString)
                .toList();
    }
}
