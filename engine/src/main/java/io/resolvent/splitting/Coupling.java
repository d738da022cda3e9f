package io.resolvent.splitting;

/**
 * A continuous monotone map {@code F(x, y)} on two blocks of unknowns, known by its two parts. It must be defined
 * everywhere, or give NaN where it is not. No solver asks for its Lipschitz constants.
 *
 * @see SplittingProblem#twoBlock
 */
public interface Coupling {
    /** Writes the part of {@code F(x, y)} that belongs to {@code x}. The arguments are read only. */
    void first(double[] x, double[] y, double[] out);

    /** Writes the part of {@code F(x, y)} that belongs to {@code y}. The arguments are read only. */
    void second(double[] x, double[] y, double[] out);
}
