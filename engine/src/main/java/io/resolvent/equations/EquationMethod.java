package io.resolvent.equations;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The methods of an {@link EquationSolver}. A named method runs alone, with no other to finish for it. */
public enum EquationMethod {
    /**
     * Safeguarded proximal Newton, which chooses its own linear solver; with bounds, proximal steps solved by semismooth
     * Newton. It is the default, and almost always the fastest.
     */
    AUTO,

    /**
     * The variable metric proximal Newton method of Parente, Lotito and Solodov: a triangular solve, and a symmetric one
     * by conjugate gradients. It suits a Jacobian with little above its diagonal. It needs the Jacobian's entries or
     * pattern, and takes no bounds.
     */
    VMNPM,

    /** {@link #VMNPM} with a Cholesky factorisation for the symmetric solve. */
    VMNPM_CHOLESKY,

    /** The proximal Newton method in a fixed metric, with preconditioned GMRES. It takes no bounds. */
    NPM,

    /** {@link #NPM} with conjugate gradients on the normal equations, as in the experiments of that paper. */
    NPM_NORMAL_CG,

    /** {@link #NPM} with a sparse factorisation. */
    NPM_DIRECT,

    /** Korpelevich's extragradient method. It needs only values of the map, and many more of them than Newton needs. */
    EXTRAGRADIENT,

    /** Tseng's modified forward-backward splitting: as {@link #EXTRAGRADIENT}, with one projection a step and not two. */
    FORWARD_BACKWARD_FORWARD;

    /**
     * Returns the method that the command line calls {@code name}, which is also its {@code toString()}.
     *
     * @throws IllegalArgumentException if the name is not one of {@link #names()}
     */
    public static EquationMethod named(String name) {
        int index = names().indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException(
                    "unknown method '" + name + "' for equations; choose from " + String.join(", ", names()));
        }
        return values()[index];
    }

    /** Returns the names that {@link #named} accepts. */
    public static List<String> names() {
        return Arrays.stream(values()).map(EquationMethod::toString).toList();
    }

    /** Returns the name in lower case with hyphens, such as {@code npm-direct}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
