package io.resolvent.cli;

import io.resolvent.equations.Equations;
import java.util.function.UnaryOperator;

/**
 * A problem as a command poses it.
 *
 * @param map its {@code F}, whose value at a solution holds the multipliers of the bounds
 */
record PosedEquations(Equations equations, UnaryOperator<double[]> map) {}
