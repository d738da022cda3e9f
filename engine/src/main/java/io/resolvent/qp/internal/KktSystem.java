package io.resolvent.qp.internal;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.direct.Analysis;
import io.resolvent.kernels.internal.direct.Factorization;
import io.resolvent.kernels.internal.sparse.MatrixProduct;
import io.resolvent.kernels.internal.vector.VectorOps;
import java.util.Arrays;
import java.util.Map;

/** Solves with the quasi-definite {@code [P Aᵀ; A 0] + diag(diagonal)}, by LDLᵀ and refinement. */
final class KktSystem {
    private static final int MAX_REFINEMENTS = 4;

    /** Refinement aims at this fraction of the error that the caller can bear. */
    private static final double AIM = 0.1;

    /** Refinement ends when a step leaves more than this fraction of the error. */
    private static final double SLOW = 0.3;

    /** Positive for the variables and negative for the rows. The caller fills it before {@link #factor()}. */
    final double[] diagonal;

    private final ScaledProgram program;
    private final VectorOps vectors;
    private final Factorization factor;
    private final MatrixProduct product;
    private final long factorEntries;
    private final double[] factoredDiagonal;
    private final double[] residual;
    private final double[] refined;
    private int revision;
    private boolean factored;
    private int factorizations;

    KktSystem(ScaledProgram program, Analysis analysis, Workspace workspace) {
        this.program = program;
        vectors = workspace.vectors();
        byte[] signs = new byte[program.size];
        Arrays.fill(signs, 0, program.variables, (byte) 1);
        Arrays.fill(signs, program.variables, program.size, (byte) -1);
        factor = Factorization.quasiDefinite(analysis, signs, workspace);
        factorEntries = analysis.factorEntries();
        product = MatrixProduct.of(workspace, program.matrix);
        revision = program.revision();
        diagonal = new double[program.size];
        factoredDiagonal = new double[program.size];
        residual = new double[program.size];
        refined = new double[program.size];
    }

    /** Follows the program's values, at the start of a solve. */
    void refresh() {
        factorizations = 0;
        if (revision != program.revision()) {
            factored = false;
            product.update(program.matrix);
            revision = program.revision();
        }
    }

    /** Writes {@code (P x + Aᵀy, A x)}. */
    void multiply(double[] point, double[] out) {
        product.apply(point, out);
    }

    /** Factors, unless the factor at hand is of this very matrix. Returns false if a pivot is not finite. */
    boolean factor() {
        if (!factored || !Arrays.equals(diagonal, factoredDiagonal)) {
            factored = false;
            factorizations++;
            vectors.copy(diagonal, factoredDiagonal);
            factored = factor.factor(program.matrix.value, diagonal);
        }
        return factored;
    }

    /**
     * Solves, and returns the error left as a multiple of what the caller can bear; infinite if it is no number.
     *
     * @param dualBearable the error that the caller can bear in the variables' equations
     * @param primalBearable the same for the rows' equations
     */
    double solve(double[] rightHandSide, double[] solution, double dualBearable, double primalBearable) {
        factor.solve(rightHandSide, solution);
        double error = error(rightHandSide, solution, dualBearable, primalBearable);
        for (int step = 0; step < MAX_REFINEMENTS && error > AIM; step++) {
            factor.solve(residual, refined);
            vectors.axpy(1, solution, refined);
            double before = error;
            double after = error(rightHandSide, refined, dualBearable, primalBearable);
            if (after < before) {
                vectors.copy(refined, solution);
                error = after;
            }
            if (!(after < SLOW * before)) {
                break;
            }
        }
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    void describe(Map<String, String> details) {
        details.put("factor entries", Long.toString(factorEntries));
        details.put("factorisations", Integer.toString(factorizations));
    }

    private double error(double[] rightHandSide, double[] solution, double dualBearable, double primalBearable) {
        product.applyShifted(diagonal, solution, residual);
        vectors.combine(1, rightHandSide, -1, residual, residual);
        return Math.max(
                Norms.largest(residual, 0, program.variables) / dualBearable,
                Norms.largest(residual, program.variables, program.size) / primalBearable);
    }
}
