package io.resolvent.kernels.internal.ordering;

import io.resolvent.kernels.internal.team.Team;
import java.util.SplittableRandom;

/**
 * Finds a small separator of a connected graph: contracts it again and again, parts the coarsest form, and improves the
 * separator on each finer one (Karypis and Kumar, SIAM J. Sci. Comput. 20, 1998).
 */
final class Multilevel {
    private static final int COARSEST = 60;

    /** Where a graph has shrunk by this factor, the levels below cost so little that they are tried twice. */
    private static final int RETRY_SHRINKAGE = 20;

    private static final double MOST_EDGES_KEPT = 0.7;

    private final WeightedGraph finest;
    private final SplittableRandom random;
    private final Team team;
    private final Separator.Scratch scratch;
    private final int heaviestCluster;

    Multilevel(WeightedGraph graph, Separator.Scratch scratch, long seed, Team team) {
        finest = graph;
        this.scratch = scratch;
        this.team = team;
        random = new SplittableRandom(seed);
        heaviestCluster = (int) Math.max(2, 3L * graph.totalWeight() / COARSEST);
    }

    /** Returns another separator at each call. */
    Separator next() {
        return separate(finest, finest.arcs() / RETRY_SHRINKAGE);
    }

    private Separator separate(WeightedGraph graph, int retryArcs) {
        if (graph.size() <= COARSEST) {
            return grow(graph);
        }
        if (graph.arcs() > retryArcs) {
            return throughCoarser(graph, retryArcs);
        }
        return throughCoarser(graph, 0).orBetter(throughCoarser(graph, 0));
    }

    private Separator throughCoarser(WeightedGraph graph, int retryArcs) {
        Clustering clusters = Clustering.byHeavyEdges(graph, heaviestCluster, random, team);
        if (!shrinks(graph, clusters)) {
            return grow(graph);
        }
        WeightedGraph coarse = graph.contract(clusters.clusterOf(), clusters.count(), team);
        // A level that keeps most of the edges is not kept, so that all levels together take linear memory.
        while (coarse.arcs() > MOST_EDGES_KEPT * graph.arcs() && coarse.size() > COARSEST) {
            Clustering next = Clustering.byHeavyEdges(coarse, heaviestCluster, random, team);
            if (!shrinks(coarse, next)) {
                break;
            }
            coarse = coarse.contract(next.clusterOf(), next.count(), team);
            clusters = clusters.then(next);
        }
        return separate(coarse, retryArcs).refinedOn(graph, clusters.clusterOf());
    }

    private static boolean shrinks(WeightedGraph graph, Clustering clusters) {
        return clusters.count() < 0.9 * graph.size();
    }

    private Separator grow(WeightedGraph graph) {
        Separator one = Separator.grownFrom(random.nextInt(graph.size()), graph, scratch, team);
        return one.orBetter(Separator.grownFrom(random.nextInt(graph.size()), graph, scratch, team));
    }
}
