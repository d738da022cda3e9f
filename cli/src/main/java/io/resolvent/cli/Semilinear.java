package io.resolvent.cli;

import io.resolvent.equations.Equations;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Nonlinearity;

/** The parts of {@code F(z) = H z + w ∘ phi(z) − b}. */
record Semilinear(CsrMatrix matrix, Nonlinearity phi, double[] weights, double[] rightHandSide) {
    int size() {
        return matrix.rows();
    }

    Equations equations() {
        return Equations.semilinear(matrix, phi, weights, rightHandSide);
    }

    double[] valueAt(double[] z) {
        double[] value = new double[z.length];
        matrix.multiply(z, value);
        for (int i = 0; i < z.length; i++) {
            value[i] += (weights[i] == 0 ? 0 : weights[i] * phi.value(z[i])) - rightHandSide[i];
        }
        return value;
    }
}
