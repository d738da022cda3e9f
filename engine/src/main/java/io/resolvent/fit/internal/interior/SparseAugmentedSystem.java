package io.resolvent.fit.internal.interior;

import io.resolvent.fit.internal.Design;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.direct.Analysis;
import io.resolvent.kernels.internal.direct.Factorization;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.linear.internal.direct.DirectSolver;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The quasi-definite matrix {@code [S A'; A −1/D]} in a sparse factorisation, whose ordering chooses between the sides of
 * the samples and of the features. S is regularised, and the solution is refined on the system as it is.
 */
final class SparseAugmentedSystem implements AugmentedSystem {
    /** The share of the diagonal of {@code A'D A} that is added to S. */
    private static final double REGULARISATION = 1e-13;

    /** What the two triangles and their analysis take for each entry of A. */
    private static final long BYTES_AN_ENTRY = 80;

    private static final double MOST_FLOPS = 3e11;
    private static final int MAX_REFINEMENTS = 4;

    /** The residual at which refinement ends, as a share of the typical terms of its row. */
    private static final double ACCURACY = 1e-11;

    private final Design design;
    private final int columns;
    private final int order;
    private boolean analysed;
    private @Nullable DirectSolver solver;
    private double[] diagonal = {};
    private double[] regularised = {};
    private double[] side = {};
    private double[] solution = {};
    private double[] tolerances = {};

    SparseAugmentedSystem(Design design) {
        this.design = design;
        columns = design.columns();
        order = columns + design.rows();
    }

    @Override
    public String name() {
        return "sparse ldl";
    }

    @Override
    public boolean prepare() {
        if (!analysed) {
            solver = allocate();
            analysed = true;
        }
        return solver != null;
    }

    @Override
    public void factor(double[] rowWeights, double[] columnWeights) {
        Csr matrix = design.matrix();
        System.arraycopy(columnWeights, 0, diagonal, 0, columns);
        System.arraycopy(columnWeights, 0, regularised, 0, columns);
        for (int i = 0; i < matrix.rows(); i++) {
            diagonal[columns + i] = regularised[columns + i] = -1 / rowWeights[i];
            for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
                regularised[matrix.column[k]] += REGULARISATION * rowWeights[i] * matrix.value[k] * matrix.value[k];
            }
        }
        Objects.requireNonNull(solver).factor(regularised);
    }

    @Override
    public void solve(double[] q, double[] g, double[] slopeStep, double[] coefficientStep) {
        DirectSolver direct = Objects.requireNonNull(solver);
        int rows = design.rows();
        System.arraycopy(g, 0, side, 0, columns);
        for (int i = 0; i < rows; i++) {
            side[columns + i] = -q[i];
        }
        direct.solve(side, solution);
        chooseTolerances();
        direct.refine(diagonal, side, solution, tolerances, MAX_REFINEMENTS);
        System.arraycopy(solution, 0, coefficientStep, 0, columns);
        System.arraycopy(solution, columns, slopeStep, 0, rows);
    }

    private void chooseTolerances() {
        double meanStep = 0;
        double meanSide = 0;
        for (int k = columns; k < order; k++) {
            meanStep += Math.abs(solution[k]) / design.rows();
            meanSide += Math.abs(side[k]) / design.rows();
        }
        for (int k = 0; k < order; k++) {
            double typical = k < columns ? meanStep * Math.sqrt(design.columnSquares(k)) : meanSide;
            double size = typical + Math.abs(side[k]);
            tolerances[k] = size > 0 ? ACCURACY * size : 1;
        }
    }

    private @Nullable DirectSolver allocate() {
        Workspace workspace = design.workspace();
        Csr matrix = design.matrix();
        if (matrix.entries() > Csr.MAX_LENGTH / 8 || !workspace.memory().allows(BYTES_AN_ENTRY * matrix.entries())) {
            return null;
        }
        Csr saddle = Csr.of(CsrMatrix.fromBlocks(new CsrMatrix[][] {
            {CsrMatrix.builder(columns, columns).build(), matrix.transpose()},
            {matrix, CsrMatrix.builder(design.rows(), design.rows()).build()}
        }));
        Analysis analysis = Analysis.within(MOST_FLOPS, saddle, workspace).orElse(null);
        if (analysis == null || !DirectSolver.fits(workspace, analysis, true)) {
            return null;
        }
        byte[] signs = new byte[order];
        Arrays.fill(signs, 0, columns, (byte) 1);
        Arrays.fill(signs, columns, order, (byte) -1);
        diagonal = new double[order];
        regularised = new double[order];
        side = new double[order];
        solution = new double[order];
        tolerances = new double[order];
        Factorization factorization = Factorization.quasiDefinite(analysis, signs, workspace);
        return new DirectSolver(workspace, saddle, analysis, factorization, MAX_REFINEMENTS);
    }
}
