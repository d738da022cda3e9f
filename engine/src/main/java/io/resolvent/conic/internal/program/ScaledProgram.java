package io.resolvent.conic.internal.program;

import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.solve.internal.Box;
import java.util.Arrays;
import java.util.List;

/**
 * The equilibrated program, as one symmetric matrix {@code [P Aᵀ; A 0]} and one box for {@code (x, A x)}.
 *
 * <p>An index {@code k} below {@link #variables} is a variable, and any other is row {@code k − variables}. After an
 * update it is, to the bit, what a fresh set-up would give.
 */
public final class ScaledProgram {
    public final int variables;
    public final int size;
    public final Csr matrix;

    /** Where each row of the matrix passes from the variables' columns to the multipliers'. */
    public final int[] border;

    /** The cost and the bounds of the present {@link Goal}. */
    public final double[] linear;

    public final Box box;
    public final Units units;
    public final List<ConeBlock> cones;

    /** Whether each index is a row of a cone. Both of its bounds are then the cone's apex. */
    public final boolean[] inCone;

    private final DataScaling dataScaling;

    /** The equilibration of the matrix, and the original diagonal of {@code P}. */
    private final double[] scale;

    private final double[] diagonal;

    /** What each row of {@code P} has been scaled by, apart from the equilibration. */
    private final double[] curvatureScale;

    private ProgramData original;
    private Goal goal = Goal.OPTIMUM;
    private boolean widened;
    private int matrixRevision;
    private int revision;

    public ScaledProgram(ProgramData data) {
        original = data;
        variables = data.linear.length;
        size = variables + data.constraints.rows();
        cones = data.cones;
        border = new int[size];
        matrix = pattern(data.quadratic, data.constraints, border);
        linear = new double[variables];
        box = new Box(size);
        units = new Units(size);
        inCone = new boolean[size];
        for (ConeBlock cone : cones) {
            Arrays.fill(inCone, variables + cone.first(), variables + cone.end(), true);
        }
        dataScaling = new DataScaling(matrix, variables, cones);
        scale = new double[size];
        diagonal = new double[variables];
        curvatureScale = new double[variables];
        scaleMatrix();
        scaleVectors();
    }

    /** Returns whether data have the same patterns and cones. */
    public boolean fits(ProgramData data) {
        return data.quadratic.hasPatternOf(original.quadratic)
                && data.constraints.hasPatternOf(original.constraints)
                && data.cones.equals(cones);
    }

    /** Takes data that {@linkplain #fits fit}. */
    public void update(ProgramData data) {
        if (data.equals(original)) {
            return;
        }
        boolean sameMatrices =
                data.quadratic.equals(original.quadratic) && data.constraints.equals(original.constraints);
        original = data;
        if (!sameMatrices) {
            assemble(data.quadratic, data.constraints, border, matrix);
            scaleMatrix();
        }
        scaleVectors();
    }

    public ProgramData original() {
        return original;
    }

    public Goal goal() {
        return goal;
    }

    /** Changes the cost and the bounds to those of a goal. */
    public void aimAt(Goal next) {
        if (next != goal || widened) {
            goal = next;
            loadVectors();
        }
    }

    /** Moves the bounds of each linear row outwards by a share of an original magnitude, until the next change. */
    public void widen(double share, double[] magnitudes) {
        for (int i = variables; i < size; i++) {
            double margin = inCone[i] ? 0 : share * magnitudes[i] / units.equation(i);
            box.lower[i] -= margin;
            box.upper[i] += margin;
        }
        widened = true;
        revision++;
    }

    /** Returns a number that changes whenever the matrix's values do. */
    public int matrixRevision() {
        return matrixRevision;
    }

    /** Returns a number that changes whenever anything does. */
    public int revision() {
        return revision;
    }

    /** Returns the unit of the objective in the largest component. */
    public double objectiveUnit() {
        return size == 0 ? 1 : units.objective[dataScaling.inLargestComponent()];
    }

    public boolean isLinear() {
        return original.quadratic.entries() == 0;
    }

    /** Returns whether the pattern of {@code P} ties a variable to no other. */
    public boolean isUncoupled(int j) {
        int entries = border[j] - matrix.start[j];
        return entries == 0 || (entries == 1 && matrix.column[matrix.start[j]] == j);
    }

    /** Returns a diagonal entry of the scaled {@code P}. */
    public double curvature(int j) {
        return diagonal[j] * scale[j] * scale[j] * curvatureScale[j];
    }

    /** Converts a point in place. */
    public void toScaled(double[] point) {
        for (int k = 0; k < size; k++) {
            point[k] /= units.unknown[k];
        }
    }

    /** Converts a point in place. */
    public void toOriginal(double[] point) {
        for (int k = 0; k < size; k++) {
            point[k] *= units.unknown[k];
        }
    }

    /** Returns a copy of the scaled {@code P}. */
    public Csr quadratic() {
        return block(original.quadratic, 0);
    }

    /** Returns a copy of the scaled {@code A}. */
    public Csr constraints() {
        return block(original.constraints, variables);
    }

    private Csr block(Csr pattern, int firstRow) {
        Csr block = pattern.mutableCopy();
        for (int i = 0; i < block.rows(); i++) {
            int length = block.start[i + 1] - block.start[i];
            System.arraycopy(matrix.value, matrix.start[firstRow + i], block.value, block.start[i], length);
        }
        return block;
    }

    private static Csr pattern(Csr quadratic, Csr constraints, int[] border) {
        long entries = quadratic.entries() + 2L * constraints.entries();
        if (entries > Csr.MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "P, A and its transpose have " + entries + " entries, and at most " + Csr.MAX_LENGTH + " fit");
        }
        int variables = quadratic.rows();
        int[] start = new int[border.length + 1];
        for (int j : constraints.column) {
            start[j + 1]++;
        }
        for (int k = 0; k < border.length; k++) {
            Csr source = k < variables ? quadratic : constraints;
            int row = k < variables ? k : k - variables;
            border[k] = start[k] + source.start[row + 1] - source.start[row];
            start[k + 1] += border[k];
        }
        Csr matrix = new Csr(border.length, start, new int[(int) entries], new double[(int) entries]);
        assemble(quadratic, constraints, border, matrix);
        return matrix;
    }

    /** Writes the columns and the original values. */
    private static void assemble(Csr quadratic, Csr constraints, int[] border, Csr matrix) {
        int variables = quadratic.rows();
        for (int j = 0; j < variables; j++) {
            System.arraycopy(
                    quadratic.column, quadratic.start[j], matrix.column, matrix.start[j], border[j] - matrix.start[j]);
            System.arraycopy(
                    quadratic.value, quadratic.start[j], matrix.value, matrix.start[j], border[j] - matrix.start[j]);
        }
        System.arraycopy(constraints.column, 0, matrix.column, matrix.start[variables], constraints.entries());
        System.arraycopy(constraints.value, 0, matrix.value, matrix.start[variables], constraints.entries());
        int[] next = Arrays.copyOf(border, variables);
        for (int i = 0; i < constraints.rows(); i++) {
            for (int at = constraints.start[i]; at < constraints.start[i + 1]; at++) {
                int to = next[constraints.column[at]]++;
                matrix.column[to] = variables + i;
                matrix.value[to] = constraints.value[at];
            }
        }
    }

    private void scaleMatrix() {
        RuizEquilibration.find(matrix, border, variables, cones, scale);
        for (int k = 0; k < size; k++) {
            for (int at = matrix.start[k]; at < matrix.start[k + 1]; at++) {
                matrix.value[at] *= scale[k] * scale[matrix.column[at]];
            }
        }
        original.quadratic.diagonal(diagonal);
        Arrays.fill(curvatureScale, 1);
        matrixRevision++;
    }

    private void scaleVectors() {
        dataScaling.choose(original, scale, diagonal, units);
        for (int j = 0; j < variables; j++) {
            double length = units.unknown[j] / scale[j];
            double next = length / units.objective[j] * length;
            if (next != curvatureScale[j] && border[j] > matrix.start[j]) {
                for (int at = matrix.start[j]; at < border[j]; at++) {
                    matrix.value[at] *= next / curvatureScale[j];
                }
                curvatureScale[j] = next;
                matrixRevision++;
            }
        }
        goal = Goal.OPTIMUM;
        loadVectors();
    }

    private void loadVectors() {
        for (int j = 0; j < variables; j++) {
            linear[j] = goal == Goal.FEASIBILITY ? 0 : original.linear[j] / units.equation(j);
            loadBounds(j, original.bounds, j, 1 / units.unknown[j]);
        }
        for (int i = variables; i < size; i++) {
            loadBounds(i, original.rowBounds, i - variables, 1 / units.equation(i));
        }
        widened = false;
        revision++;
    }

    private void loadBounds(int k, Box source, int index, double factor) {
        box.lower[k] = goal == Goal.RAY && Double.isFinite(source.lower[index]) ? 0 : source.lower[index] * factor;
        box.upper[k] = goal == Goal.RAY && Double.isFinite(source.upper[index]) ? 0 : source.upper[index] * factor;
    }
}
