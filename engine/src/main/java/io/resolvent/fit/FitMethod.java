package io.resolvent.fit;

import io.resolvent.fit.internal.Design;
import io.resolvent.fit.internal.Fitter;
import io.resolvent.fit.internal.RowLoss;
import io.resolvent.fit.internal.newton.NewtonFitter;
import java.util.List;
import java.util.function.BiFunction;

/** A method that a {@link FitSolver} can use. Immutable. */
public final class FitMethod {
    /**
     * The fastest method for the problem: proximal Newton on a working set, and for the hinge loss the method of
     * multipliers around it.
     */
    public static final FitMethod AUTO =
            new FitMethod("auto", (design, objective) -> new NewtonFitter(design, RowLoss.of(objective)));

    private final String name;
    private final BiFunction<Design, Objective, Fitter> factory;

    private FitMethod(String name, BiFunction<Design, Objective, Fitter> factory) {
        this.name = name;
        this.factory = factory;
    }

    /**
     * Returns the method with one of the {@link #names()}.
     *
     * @throws IllegalArgumentException if there is none; the message lists the names
     */
    public static FitMethod named(String name) {
        if (name.equals(AUTO.name)) {
            return AUTO;
        }
        throw new IllegalArgumentException(
                "unknown method '" + name + "'; the methods for a fit are " + String.join(", ", names()));
    }

    /** Returns the names of the methods, as on the command line. */
    public static List<String> names() {
        return List.of(AUTO.name);
    }

    /** Returns the name. */
    @Override
    public String toString() {
        return name;
    }

    Fitter bind(Design design, Objective objective) {
        return factory.apply(design, objective);
    }
}
