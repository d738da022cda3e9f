package io.resolvent.datasets.equations;

import io.resolvent.datasets.GeneratedProblem;
import io.resolvent.operator.Nonlinearity;
import org.la4j.LinearAlgebra;
import org.la4j.Matrix;
import org.la4j.Vector;

/** Section 5 of Parente, Lotito and Solodov (2008), transcribed line by line on la4j's dense matrices. */
final class DenseProximalNewton {
    private final Matrix h;
    private final double[] weights;
    private final Vector b;
    private final Nonlinearity phi;
    private final boolean variableMetric;

    Vector z;
    Vector y;

    DenseProximalNewton(GeneratedProblem problem, Nonlinearity phi, boolean variableMetric, double[] start) {
        h = Matrix.from2DArray(new double[start.length][start.length]);
        problem.matrix().forEach(h::set);
        weights = problem.weights();
        b = Vector.fromArray(problem.rightHandSide());
        this.phi = phi;
        this.variableMetric = variableMetric;
        z = Vector.fromArray(start.clone());
        y = z;
    }

    void step() {
        double c = Math.sqrt(2 / f(z).norm());
        Matrix jacobian = h.transform((i, j, entry) -> i == j ? entry + weights[i] * phi.derivative(z.get(i)) : entry);
        Matrix a = variableMetric ? metric(jacobian, c) : Matrix.identity(z.length());
        y = z.add(solve(jacobian.multiply(c).add(a), f(z).multiply(-c)));
        z = z.add(solve(a, f(y).multiply(-c)));
    }

    Vector f(Vector x) {
        return h.multiply(x)
                .add(x.transform((i, entry) -> weights[i] * phi.value(entry)))
                .subtract(b);
    }

    /** Equation (5.8). */
    private static Matrix metric(Matrix jacobian, double c) {
        Matrix a = jacobian.transform((i, j, entry) -> i == j ? 0 : -c * jacobian.get(Math.min(i, j), Math.max(i, j)));
        return a.transform((i, j, entry) -> i == j ? 1 + a.getRow(i).manhattanNorm() : entry);
    }

    private static Vector solve(Matrix a, Vector rightHandSide) {
        return a.toDenseMatrix()
                .withSolver(LinearAlgebra.SolverFactory.FORWARD_BACK_SUBSTITUTION)
                .solve(rightHandSide);
    }
}
