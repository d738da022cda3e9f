package io.resolvent.kernels.internal.ordering;

import io.resolvent.kernels.internal.team.Checkpoints;
import io.resolvent.kernels.internal.team.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The nested dissection ordering: a separator goes after the parts that it leaves, and so on within each part.
 *
 * <p>The upper separators decide the work, and every level of them costs the same to find. So dissection stops at fairly
 * large parts, and one {@link MinimumDegree} ordering, with a stage for each level, orders the nodes within them all
 * (Hendrickson and Rothberg, SIAM J. Sci. Comput. 20, 1998).
 *
 * <p>The parts of a level are shared among the team. Each has its own seed, so the order does not depend on the threads.
 */
public final class NestedDissection {
    /** A part with at most this share of the graph, or this many nodes, is left to minimum degree. */
    private static final int PARTS = 32;

    private static final int SMALL_PART = 200;

    /**
     * The search costs time in proportion to the edges, so it grows with the operations at stake for each: none at all,
     * then breadth-first levels only, then a multilevel search as well, and at last two of those for the top separators.
     */
    private static final double FLOPS_PER_EDGE_FOR_LEVELS = 1_400;

    private static final double FLOPS_PER_EDGE_FOR_MULTILEVEL = 5_000;
    private static final double FLOPS_PER_EDGE_FOR_RETRIES = 40_000;

    /** A factorisation of fewer operations is over before the search is compiled. */
    private static final double LEAST_FLOPS = 5e7;

    /** Bounds the work where separators only chip small pieces off. */
    private static final int MOST_LEVELS = 16;

    /** A connected subgraph, and the node of the whole graph that each of its nodes is. */
    private record Part(WeightedGraph graph, int[] names) {}

    private final Team team;
    private final int smallPart;
    private final double flopsToBeat;
    private final double flopsPerEdge;

    /** By node: 0 within the parts, and above that the earlier its separator was found. */
    private final byte[] stage;

    private NestedDissection(Graph graph, double flopsAtStake, double usefulFlops, Team team) {
        this.team = team;
        flopsToBeat = Math.min(flopsAtStake, usefulFlops);
        flopsPerEdge = flopsAtStake / graph.edges();
        smallPart = Math.max(SMALL_PART, graph.size() / PARTS);
        stage = new byte[graph.size()];
    }

    /** Returns whether a search may be repaid, where another order takes so many operations. */
    public static boolean mayRepay(Graph graph, double flopsAtStake) {
        return flopsAtStake >= Math.max(LEAST_FLOPS, FLOPS_PER_EDGE_FOR_LEVELS * graph.edges());
    }

    /** Estimates the most memory that the search takes. */
    public static long bytes(Graph graph) {
        return 96L * graph.edges() + 160L * graph.size();
    }

    /**
     * Returns the nodes in the order of their elimination.
     *
     * @param flopsAtStake the operations of another order
     * @param usefulFlops the most that the caller will spend. There is no order if the separators show early that it would
     *     take more than either
     */
    public static Optional<int[]> order(Graph graph, double flopsAtStake, double usefulFlops, Team team) {
        WeightedGraph whole = WeightedGraph.of(graph);
        Clustering merged = Clustering.ofIndistinguishable(whole, team);
        if (merged.count() < whole.size()) {
            whole = whole.contract(merged.clusterOf(), merged.count(), team);
        }
        var dissection = new NestedDissection(graph, flopsAtStake, usefulFlops, team);
        if (!dissection.dissect(whole)) {
            return Optional.empty();
        }
        byte[] stage = new byte[graph.size()];
        for (int node = 0; node < stage.length; node++) {
            stage[node] = dissection.stage[merged.clusterOf()[node]];
        }
        return Optional.of(MinimumDegree.order(graph, stage, team));
    }

    private boolean dissect(WeightedGraph whole) {
        int[] names = new int[whole.size()];
        for (int node = 0; node < names.length; node++) {
            names[node] = node;
        }
        List<Part> parts = remove(new Part(whole, names), new int[0], 0);
        double flops = 0;
        for (int level = MOST_LEVELS; level > 0 && !parts.isEmpty() && flops < flopsToBeat; level--) {
            double[] separatorWeights = new double[parts.size()];
            parts = dissectEach(parts, level, separatorWeights);
            for (double weight : separatorWeights) {
                flops += weight * weight * weight / 3;
            }
        }
        return flops < flopsToBeat;
    }

    private List<Part> dissectEach(List<Part> parts, int level, double[] separatorWeights) {
        List<List<Part>> pieces = new ArrayList<>(Collections.nCopies(parts.size(), List.of()));
        team.run(
                (shard, member) -> {
                    Part part = parts.get(shard);
                    Separator separator = separate(part.graph, level, shard);
                    if (separator.cost() < Double.POSITIVE_INFINITY) {
                        separatorWeights[shard] = separator.weight();
                        pieces.set(shard, remove(part, separator.members(), level));
                    }
                },
                parts.size());
        List<Part> next = new ArrayList<>();
        pieces.forEach(next::addAll);
        return next;
    }

    private Separator separate(WeightedGraph graph, int level, int index) {
        var scratch = new Separator.Scratch(graph.size());
        // A part is numbered breadth first, so its last node lies at its rim.
        Separator best = Separator.ofLevelsFrom(graph.size() - 1, graph, scratch, team);
        if (flopsPerEdge >= FLOPS_PER_EDGE_FOR_MULTILEVEL) {
            var multilevel = new Multilevel(graph, scratch, (long) index * MOST_LEVELS + level, team);
            Separator found = multilevel.next();
            if (flopsPerEdge >= FLOPS_PER_EDGE_FOR_RETRIES && level >= MOST_LEVELS - 1 && found.cost() < best.cost()) {
                found = found.orBetter(multilevel.next());
            }
            best = best.orBetter(found);
        }
        return best;
    }

    /** Gives some nodes of a part their stage, and returns the large connected pieces that are left without them. */
    private List<Part> remove(Part part, int[] removed, int level) {
        WeightedGraph graph = part.graph;
        // By node: its number within its piece, counted from 1; 0 until it is reached, and −1 if it is removed.
        int[] number = new int[graph.size()];
        for (int node : removed) {
            number[node] = -1;
            stage[part.names[node]] = (byte) level;
        }
        int[] reached = new int[graph.size()];
        int[] start = new int[graph.size() + 1];
        int[] neighbours = new int[graph.arcs()];
        List<Part> pieces = new ArrayList<>();
        for (int root = 0; root < number.length; root++) {
            if (number[root] != 0) {
                continue;
            }
            int count = 1;
            int arcs = 0;
            int weight = 0;
            reached[0] = root;
            number[root] = 1;
            for (int next = 0; next < count; next++) {
                Checkpoints.atEveryFew(next + 1, team);
                int node = reached[next];
                weight += graph.weight()[node];
                for (int e = graph.start()[node], end = graph.start()[node + 1]; e < end; e++) {
                    int other = graph.neighbours()[e];
                    if (number[other] == 0) {
                        reached[count++] = other;
                        number[other] = count;
                    }
                    if (number[other] > 0) {
                        neighbours[arcs++] = number[other] - 1;
                    }
                }
                start[next + 1] = arcs;
            }
            if (weight > smallPart) {
                var piece = WeightedGraph.of(
                        Arrays.copyOf(start, count + 1),
                        Arrays.copyOf(neighbours, arcs),
                        select(graph.weight(), reached, count));
                pieces.add(new Part(piece, select(part.names, reached, count)));
            }
        }
        return pieces;
    }

    private static int[] select(int[] values, int[] nodes, int count) {
        int[] selected = new int[count];
        for (int i = 0; i < count; i++) {
            selected[i] = values[nodes[i]];
        }
        return selected;
    }
}
