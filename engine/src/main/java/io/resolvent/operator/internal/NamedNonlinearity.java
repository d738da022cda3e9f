package io.resolvent.operator.internal;

import io.resolvent.operator.Nonlinearity;
import java.util.Locale;

/** The built-in nonlinearities. They share one class, so that a loop's calls are inlined whichever of them it has met. */
public enum NamedNonlinearity implements Nonlinearity {
    NONE,
    CUBIC,
    EXPM1,
    SINH,
    ATAN,
    BUMP,
    SHIFTED_ATAN,
    SQRT_INTEGRAL;

    @Override
    public double value(double x) {
        return switch (this) {
            case NONE -> 0;
            case CUBIC -> x * x * x;
            case EXPM1 -> Math.expm1(x);
            case SINH -> Math.sinh(x);
            case ATAN -> Math.atan(x);
            case BUMP -> x + Math.exp(-x * x);
            case SHIFTED_ATAN -> 2 * Math.atan(x + 1);
            case SQRT_INTEGRAL -> sqrtIntegral(x);
        };
    }

    @Override
    public double derivative(double x) {
        return switch (this) {
            case NONE -> 0;
            case CUBIC -> 3 * x * x;
            case EXPM1 -> Math.exp(x);
            case SINH -> Math.cosh(x);
            case ATAN -> 1 / (1 + x * x);
            case BUMP -> 1 - 2 * x * Math.exp(-x * x);
            case SHIFTED_ATAN -> 2 / (1 + (x + 1) * (x + 1));
            case SQRT_INTEGRAL -> Math.sqrt(x * x + 5);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static double sqrtIntegral(double x) {
        double root = Math.sqrt(x * x + 5);
        // For negative x the sum x + root cancels; its conjugate form does not.
        double sum = x >= 0 ? x + root : 5 / (root - x);
        return 0.5 * x * root + 2.5 * Math.log(sum);
    }
}
