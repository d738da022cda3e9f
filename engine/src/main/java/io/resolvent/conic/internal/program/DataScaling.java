package io.resolvent.conic.internal.program;

import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.solve.internal.Box;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses the two scales that equilibrating the matrix leaves open: the size of the variables and that of the objective.
 * It does so for each connected component, so that a large number in one part of a program means nothing to another.
 */
final class DataScaling {
    /** The scales move in steps of this many bits, so that a small update of the data rarely changes the matrix. */
    private static final int STEP = 2;

    private final int variables;
    private final int[] component;
    private final Magnitudes rightHandSides;
    private final Magnitudes lengths;
    private final Magnitudes costs;
    private final double[] length;
    private final double[] objective;
    private int largest;

    /** Finds the components of the pattern of {@code [P Aᵀ; A 0]}, in which the rows of a cone are connected too. */
    DataScaling(Csr matrix, int variables, List<ConeBlock> cones) {
        this.variables = variables;
        component = new int[matrix.rows()];
        int components = label(matrix, cones);
        rightHandSides = new Magnitudes(components);
        lengths = new Magnitudes(components);
        costs = new Magnitudes(components);
        length = new double[components];
        objective = new double[components];
    }

    /** Returns an index in the component that has the most. */
    int inLargestComponent() {
        return largest;
    }

    /** Writes the units, given the equilibration of the matrix and the diagonal of {@code P}. */
    void choose(ProgramData data, double[] scale, double[] diagonal, Units units) {
        rightHandSides.clear();
        lengths.clear();
        addPulls(data, scale, diagonal);
        for (int k = 0; k < component.length; k++) {
            if (k < variables) {
                addBounds(k, data.bounds, k, 1 / scale[k]);
            } else {
                addBounds(k, data.rowBounds, k - variables, scale[k]);
            }
        }
        for (int c = 0; c < length.length; c++) {
            length[c] = rounded(Math.min(rightHandSides.low(c), lengths.low(c)));
        }
        chooseObjectives(data, scale, diagonal);
        if (shrinkHomogeneous()) {
            chooseObjectives(data, scale, diagonal);
        }
        for (int k = 0; k < component.length; k++) {
            int c = component[k];
            units.unknown[k] = scale[k] * (k < variables ? length[c] : objective[c] / length[c]);
            units.objective[k] = objective[c];
            units.component[k] = c;
        }
    }

    private void chooseObjectives(ProgramData data, double[] scale, double[] diagonal) {
        costs.clear();
        for (int j = 0; j < variables; j++) {
            double unit = scale[j] * length[component[j]];
            costs.add(component[j], unit * Math.max(Math.abs(data.linear[j]), diagonal[j] * unit));
        }
        for (int c = 0; c < length.length; c++) {
            objective[c] = rounded(costs.low(c));
        }
    }

    /**
     * A component whose data set no length looks the same at every one. All components share one μ, so its objective's unit
     * is kept within that of the largest component, or its share of the gap would swamp the rest.
     */
    private boolean shrinkHomogeneous() {
        double most = length.length == 0 ? 1 : objective[component[largest]];
        boolean shrunk = false;
        for (int c = 0; c < length.length; c++) {
            if (objective[c] > most && Double.isInfinite(lengths.low(c))) {
                length[c] *= most / objective[c];
                shrunk = true;
            }
        }
        return shrunk;
    }

    /**
     * Adds how far a variable's own cost would pull it. The strongest pull stands for all of its component, since it moves
     * them all, and costs that are mere rounding are often the majority.
     */
    private void addPulls(ProgramData data, double[] scale, double[] diagonal) {
        double[] strongest = length;
        Arrays.fill(strongest, 0);
        for (int j = 0; j < variables; j++) {
            double pull = Math.abs(data.linear[j] / (diagonal[j] * scale[j]));
            strongest[component[j]] = Math.max(strongest[component[j]], Double.isFinite(pull) ? pull : 0);
        }
        for (int j = 0; j < variables; j++) {
            double pull = Math.abs(data.linear[j] / (diagonal[j] * scale[j]));
            lengths.add(component[j], pull > 0 && Double.isFinite(pull) ? strongest[component[j]] : 0);
        }
    }

    /** The bounds of variables count for less, since they are so often a mere stand-in for infinity. */
    private void addBounds(int k, Box box, int index, double factor) {
        double nearest = box.clamp(index, 0);
        double value = nearest != 0 ? nearest : nearerNonzero(-box.lower[index], box.upper[index]);
        lengths.add(component[k], value * factor);
        if (k >= variables || nearest != 0) {
            rightHandSides.add(component[k], value * factor);
        }
    }

    private static double nearerNonzero(double a, double b) {
        return a == 0 || (b != 0 && b < a) ? b : a;
    }

    private static double rounded(double logarithm) {
        return Double.isFinite(logarithm) ? RuizEquilibration.powerOfTwo(STEP * Math.rint(logarithm / STEP)) : 1;
    }

    private int label(Csr matrix, List<ConeBlock> cones) {
        DisjointSets sets = new DisjointSets(component.length);
        sets.joinEntries(matrix, 0);
        sets.joinCones(cones, variables);
        int[] members = new int[sets.label(component)];
        for (int k = 0; k < component.length; k++) {
            if (++members[component[k]] > members[component[largest]]) {
                largest = sets.least(k);
            }
        }
        return members.length;
    }
}
