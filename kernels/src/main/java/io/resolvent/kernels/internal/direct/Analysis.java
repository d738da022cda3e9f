package io.resolvent.kernels.internal.direct;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.ordering.Graph;
import io.resolvent.kernels.internal.ordering.MinimumDegree;
import io.resolvent.kernels.internal.ordering.NestedDissection;
import io.resolvent.kernels.internal.profile.Meter;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.team.Team;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The symbolic analysis of the pattern of {@code A + Aᵀ}, with every diagonal entry taken to be present. It serves any
 * number of {@link Factorization}s, LDLᵀ and LU alike, and reads no value.
 *
 * <p>It takes time and memory in proportion to the matrix, not to the factor, so a caller can look at the predicted
 * size and work and choose an iterative solver instead.
 */
public final class Analysis {
    /** A factor with fewer entries for each edge is mostly the matrix itself, which no order makes smaller. */
    private static final long LEAST_FILL = 3;

    /** The most that nested dissection is hoped to divide the operations by, as it does on a large cubic grid. */
    private static final double GREATEST_GAIN = 10;

    /** The same for the bound at which minimum degree gives up, which on a grid is a fraction of its operations. */
    private static final double EARLY_GAIN = 3;

    private final Csr pattern;
    private final EliminationTree tree;
    private final Panels panels;
    private final long factorEntries;
    private final long flops;
    private @Nullable Layout layout;

    private Analysis(Csr pattern, EliminationTree tree) {
        this.pattern = pattern;
        this.tree = tree;
        panels = Panels.of(tree);
        factorEntries = tree.factorEntries();
        flops = (long) tree.flops();
    }

    /** Analyses a square pattern under minimum degree or nested dissection, whichever predicts fewer operations. */
    public static Analysis of(Csr pattern, Workspace workspace) {
        return within(Double.POSITIVE_INFINITY, pattern, workspace).orElseThrow();
    }

    /** The same, or nothing if no order is found within so many {@link #ldlFlops()}. A hopeless search ends early. */
    public static Optional<Analysis> within(double flops, Csr pattern, Workspace workspace) {
        Meter meter = workspace.profiler().kernel("ordering");
        long started = meter.start();
        Graph graph = Graph.of(pattern, workspace.team());
        Optional<Analysis> analysis = MinimumDegree.orderWithin(EARLY_GAIN * flops, graph, workspace.team())
                .map(order -> bestTree(graph, order, flops, workspace))
                .filter(tree -> tree.flops() <= flops)
                .map(tree -> new Analysis(pattern, tree));
        meter.stop(started);
        return analysis;
    }

    /** Analyses a square pattern under a given ordering, in which {@code order[k]} is the row of the k-th pivot. */
    public static Analysis of(Csr pattern, int[] order, Workspace workspace) {
        var seen = new BitSet(order.length);
        for (int row : order) {
            if (row >= 0 && row < order.length) {
                seen.set(row);
            }
        }
        if (order.length != pattern.rows() || seen.cardinality() != order.length) {
            throw new IllegalArgumentException("the order must name each of " + pattern.rows() + " rows once");
        }
        Team team = workspace.team();
        Meter meter = workspace.profiler().kernel("ordering");
        long started = meter.start();
        var analysis = new Analysis(pattern, EliminationTree.of(Graph.of(pattern, team), order, team));
        meter.stop(started);
        return analysis;
    }

    private static EliminationTree bestTree(Graph graph, int[] byDegree, double usefulFlops, Workspace workspace) {
        Team team = workspace.team();
        EliminationTree tree = EliminationTree.of(graph, byDegree, team);
        double flops = tree.flops();
        boolean dissects = NestedDissection.mayRepay(graph, flops)
                && tree.factorEntries() >= LEAST_FILL * graph.edges()
                && flops <= GREATEST_GAIN * usefulFlops
                && workspace.memory().allows(NestedDissection.bytes(graph));
        if (!dissects) {
            return tree;
        }
        return NestedDissection.order(graph, flops, usefulFlops, team)
                .map(order -> EliminationTree.of(graph, order, team))
                .filter(dissected -> dissected.flops() < flops)
                .orElse(tree);
    }

    /** Bounds the memory that the analysis itself takes; {@link Long#MAX_VALUE} if its arrays would be too long. */
    public static long bytesToAnalyse(Csr pattern) {
        long longestArray = 3L * pattern.entries() + 2L * pattern.rows();
        return longestArray > Csr.MAX_LENGTH ? Long.MAX_VALUE : 20L * pattern.entries() + 120L * pattern.rows();
    }

    public int size() {
        return pattern.rows();
    }

    /** Returns the row of each pivot in turn. A given ordering may come back rearranged, with the same fill. */
    public int[] order() {
        return tree.order().clone();
    }

    /** Returns the entries of L with its diagonal, not counting the zeros that dense blocks store. */
    public long factorEntries() {
        return factorEntries;
    }

    /** Returns the floating-point operations of one LDLᵀ factorisation. */
    public long ldlFlops() {
        return flops;
    }

    /** Returns the floating-point operations of one LU factorisation. */
    public long luFlops() {
        return (long) (2.0 * flops);
    }

    /** Bounds the memory that an LDLᵀ factorisation takes. */
    public long ldlBytes() {
        return bytes(1);
    }

    /** Bounds the memory that an LU factorisation takes. */
    public long luBytes() {
        return bytes(2);
    }

    /** Returns whether an LDLᵀ factorisation fits in this many bytes, and in Java's arrays. */
    public boolean ldlFits(long budgetBytes) {
        return fitsInArrays() && ldlBytes() <= budgetBytes;
    }

    /** Returns whether an LU factorisation fits in this many bytes, and in Java's arrays. */
    public boolean luFits(long budgetBytes) {
        return fitsInArrays() && luBytes() <= budgetBytes;
    }

    private boolean fitsInArrays() {
        return panels.totalHeight() + Factors.PADDING <= Csr.MAX_LENGTH
                && panels.largestArea() + Factors.PADDING <= Csr.MAX_LENGTH;
    }

    /** Besides its numbers, a factor has an index and at most one update for each row of each panel. */
    private long bytes(int triangles) {
        double numbers = 8.0 * triangles * panels.storedEntries();
        return (long) (numbers + 12.0 * panels.totalHeight() + 16.0 * pattern.entries() + 120.0 * size());
    }

    Csr pattern() {
        return pattern;
    }

    /** The part of the analysis that grows with the factor, built when the first factorisation needs it. */
    synchronized Layout layout(Workspace workspace) {
        if (layout == null) {
            Meter meter = workspace.profiler().kernel("factor layout");
            long started = meter.start();
            layout = new Layout(pattern, tree, panels, workspace.team());
            meter.stop(started);
        }
        return layout;
    }
}
