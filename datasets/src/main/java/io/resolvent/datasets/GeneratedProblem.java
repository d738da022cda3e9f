package io.resolvent.datasets;

import io.resolvent.datasets.internal.text.Failures;
import io.resolvent.equations.Equations;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Nonlinearity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The data of {@code H z + w ∘ phi(z) = b} from a {@link Family}, for any monotone phi. */
public final class GeneratedProblem {
    private final CsrMatrix matrix;
    private final double[] weights;
    private final double[] rightHandSide;
    private final boolean complementarity;

    GeneratedProblem(CsrMatrix matrix, double[] weights, double[] rightHandSide, boolean complementarity) {
        this.matrix = matrix;
        this.weights = weights;
        this.rightHandSide = rightHandSide;
        this.complementarity = complementarity;
    }

    /** {@return H} */
    public CsrMatrix matrix() {
        return matrix;
    }

    /** {@return a copy of w} */
    public double[] weights() {
        return weights.clone();
    }

    /** {@return a copy of b} */
    public double[] rightHandSide() {
        return rightHandSide.clone();
    }

    /** {@return whether z is bounded below by zero, which makes this a complementarity problem} */
    public boolean isComplementarity() {
        return complementarity;
    }

    /**
     * {@return the problem to give a solver, with its bounds if it has any}
     *
     * @param phi the nonlinearity
     */
    public Equations equations(Nonlinearity phi) {
        Equations equations = Equations.semilinear(matrix, phi, weights, rightHandSide);
        if (!complementarity) {
            return equations;
        }
        double[] upper = new double[matrix.rows()];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        return equations.withBounds(new double[matrix.rows()], upper);
    }

    /**
     * Writes {@code H.mtx}, {@code b.mtx} and {@code w.mtx}; for a complementarity problem also {@code
     * q.mtx}, which holds -b.
     *
     * @param directory where they go; it is created if need be
     * @return the files written
     * @throws DataFileException if one cannot be written
     */
    public List<Path> writeTo(Path directory) throws DataFileException {
        try {
            Files.createDirectories(directory);
        } catch (IOException e) {
            throw Failures.describe(directory.toString(), 0, e);
        }
        Path matrixFile = directory.resolve("H.mtx");
        MatrixMarket.write(matrix, matrixFile);
        List<Path> files = new ArrayList<>(List.of(matrixFile));
        files.add(write(rightHandSide, directory.resolve("b.mtx")));
        files.add(write(weights, directory.resolve("w.mtx")));
        if (complementarity) {
            files.add(write(Arrays.stream(rightHandSide).map(b -> -b).toArray(), directory.resolve("q.mtx")));
        }
        return List.copyOf(files);
    }

    private static Path write(double[] vector, Path file) throws DataFileException {
        MatrixMarket.write(vector, file);
        return file;
    }
}
