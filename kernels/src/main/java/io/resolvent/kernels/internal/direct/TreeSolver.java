package io.resolvent.kernels.internal.direct;

import io.resolvent.kernels.internal.simd.BlockLoops;
import io.resolvent.kernels.internal.team.ShardTask;
import io.resolvent.kernels.internal.team.Team;
import java.util.Arrays;

/**
 * Solves with the factors: up the {@link Branches} side by side, up and down the trunk, whose {@link TallPanels} are
 * shared, and down the branches again.
 *
 * <p>On the way up, each branch sums its share of the trunk's right-hand side apart, and the shares are added in order.
 * One thread does just the same, so the bits do not depend on the team.
 */
final class TreeSolver {
    private final Factors factors;
    private final Layout layout;
    private final Team team;
    private final Branches tree;
    private final double[][] shares;
    private final PanelSubstitution[] substitutions;

    /** The unknowns in the factor's order; after it, a vector to work in for each further thread. */
    private final double[][] vectors;

    private final double[] permuted;
    private final ShardTask up = this::goUp;
    private final ShardTask down = this::goDown;
    private double[] rightHandSide = {};
    private double[] solution = {};

    TreeSolver(Factors factors, BlockLoops loops, Team team) {
        this.factors = factors;
        this.team = team;
        layout = factors.layout;
        tree = Branches.of(layout);
        shares = new double[tree.branches().length][];
        for (int branch = 0; branch < shares.length; branch++) {
            shares[branch] = new double[tree.boundaries()[branch].length];
        }
        substitutions = new PanelSubstitution[Math.max(1, Math.min(team.size(), shares.length))];
        vectors = new double[substitutions.length][layout.order.length];
        for (int slot = 0; slot < substitutions.length; slot++) {
            substitutions[slot] = new PanelSubstitution(factors, loops, team);
        }
        permuted = vectors[0];
    }

    /** The two arrays may be the same. */
    void solve(double[] rightHandSide, double[] x) {
        this.rightHandSide = rightHandSide;
        team.run(up, shares.length);
        gather(tree.trunk(), permuted);
        for (int branch = 0; branch < shares.length; branch++) {
            int[] boundary = tree.boundaries()[branch];
            for (int k = 0; k < boundary.length; k++) {
                permuted[boundary[k]] += shares[branch][k];
            }
        }
        forward(tree.trunk(), substitutions[0], permuted);
        solveBackward(x);
    }

    /** Solves {@code U x = e}, where e is the unit vector of this column of the factor. */
    void solveUnitUpper(int column, double[] x) {
        Arrays.fill(permuted, 0);
        permuted[column] = factors.pivots[column];
        solveBackward(x);
    }

    private void solveBackward(double[] x) {
        solution = x;
        backward(tree.trunk(), substitutions[0]);
        team.run(down, shares.length);
    }

    private void goUp(int branch, int member) {
        int slot = slot(branch, member);
        int[] ranges = tree.branches()[branch];
        int[] boundary = tree.boundaries()[branch];
        double[] x = vectors[slot];
        for (int row : boundary) {
            x[row] = 0;
        }
        gather(ranges, x);
        forward(ranges, substitutions[slot], x);
        for (int k = 0; k < boundary.length; k++) {
            shares[branch][k] = x[boundary[k]];
        }
        for (int r = 0; slot > 0 && r < ranges.length; r += 2) {
            int from = layout.first[ranges[r]];
            System.arraycopy(x, from, permuted, from, layout.first[ranges[r + 1]] - from);
        }
    }

    private void goDown(int branch, int member) {
        backward(tree.branches()[branch], substitutions[slot(branch, member)]);
    }

    /** Picks scratch space that no other branch is using. */
    private int slot(int branch, int member) {
        return team.size() > shares.length ? branch : member;
    }

    private void gather(int[] ranges, double[] x) {
        int[] order = layout.order;
        double[] b = rightHandSide;
        for (int r = 0; r < ranges.length; r += 2) {
            for (int k = layout.first[ranges[r]], end = layout.first[ranges[r + 1]]; k < end; k++) {
                x[k] = b[order[k]];
            }
        }
    }

    private static void forward(int[] ranges, PanelSubstitution substitution, double[] x) {
        for (int r = 0; r < ranges.length; r += 2) {
            substitution.forward(ranges[r], ranges[r + 1], x);
        }
    }

    private void backward(int[] ranges, PanelSubstitution substitution) {
        int[] order = layout.order;
        double[] x = solution;
        for (int r = ranges.length - 2; r >= 0; r -= 2) {
            substitution.backward(ranges[r], ranges[r + 1], permuted);
            for (int k = layout.first[ranges[r]], end = layout.first[ranges[r + 1]]; k < end; k++) {
                x[order[k]] = permuted[k];
            }
        }
    }
}
