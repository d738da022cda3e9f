package io.resolvent.kernels.internal.ordering;

import io.resolvent.kernels.internal.team.Team;
import java.util.Arrays;
import java.util.Optional;

/**
 * The approximate minimum degree ordering of Amestoy, Davis and Duff (SIAM J. Matrix Anal. Appl.
 * 17, 1996).
 *
 * <p>Elimination is simulated on a quotient graph. A node is a <em>variable</em> until it becomes
 * the pivot, and from then on an <em>element</em>: the clique of the variables in its list. A
 * variable's list holds its elements and then the variables it still touches directly. Variables
 * with equal lists merge, and carry their number as a weight.
 *
 * <p>A step reads the list of every variable that it reaches, so a list of length l costs l² in all. A variable with a
 * long list is therefore <em>postponed</em>: elements list it, but its own list goes stale. It waits in the queue under
 * the length of that list, less the neighbours eliminated since, and when its turn comes the list is brought up to date.
 * Only once that is short beside the minimum degree does it become a variable like the others.
 *
 * <p>Nodes may be given stages, which are then eliminated one after the other: the constrained ordering of Liu (SIAM J.
 * Sci. Stat. Comput. 10, 1989).
 */
public final class MinimumDegree {
    private static final int NONE = -1;
    private static final long ABSORBED = 0;
    private static final int WORK_BETWEEN_CHECKPOINTS = 1 << 11;
    private static final int LONG_LIST = 128;

    private final int size;
    private final AdjacencyPool lists;
    private final int[] items;
    private final DegreeQueue queue;
    private final int[] elementCount;

    /** Of a variable: negated while it is in the newest element. Zero for any other node. */
    private final int[] weight;

    /** Of a variable, a bound on its external degree; of an element, the weight of its variables that are not postponed. */
    private final int[] degree;

    private final boolean[] postponed;

    /** Of an element: how many of its variables are postponed. */
    private final int[] postponedCount;

    /** Of an element: itself, or one that absorbed it. {@link #NONE} for any other node. */
    private final int[] absorber;

    private final byte[] stage;
    private int currentStage = -1;

    /** Of an element: {@link #base} plus its weight outside the newest element, if not below base. */
    private final long[] mark;

    private long base = 2;

    /** A ring through the original nodes that each variable stands for. */
    private final int[] nextMember;

    private final int[] hash;
    private final int[] firstWithHash;
    private final int[] nextWithHash;
    private final int[] order;
    private int ordered;

    /** If the last pivot had the least degree {@code d}, the columns that are left have {@code d/2} entries on average. */
    private double flopsLeft;

    /**
     * Returns the nodes in the order of their elimination, or nothing as soon as the degrees show that the factor would take
     * more than so many operations. On an expander that shows
     * early, and most of the time would go on the last, huge elements.
     */
    public static Optional<int[]> orderWithin(double flops, Graph graph, Team team) {
        var state = new MinimumDegree(graph, new byte[graph.size()]);
        return state.run(flops, team) ? Optional.of(state.order) : Optional.empty();
    }

    /** Returns an order in which no node adds fill before those of lower stages have been eliminated. */
    static int[] order(Graph graph, byte[] stage, Team team) {
        var state = new MinimumDegree(graph, stage);
        state.run(Double.POSITIVE_INFINITY, team);
        return state.order;
    }

    private MinimumDegree(Graph graph, byte[] stage) {
        this.stage = stage;
        size = graph.size();
        lists = new AdjacencyPool(graph);
        items = lists.items;
        queue = new DegreeQueue(size);
        elementCount = new int[size];
        weight = new int[size];
        degree = lists.length.clone();
        postponed = new boolean[size];
        postponedCount = new int[size];
        absorber = new int[size];
        mark = new long[size];
        nextMember = new int[size];
        hash = new int[size];
        firstWithHash = new int[Integer.highestOneBit(size | 1)];
        nextWithHash = new int[size];
        order = new int[size];
        Arrays.fill(weight, 1);
        Arrays.fill(absorber, NONE);
        Arrays.fill(mark, base - 1);
        Arrays.fill(firstWithHash, NONE);
        for (int node = 0; node < size; node++) {
            nextMember[node] = node;
            postponed[node] = degree[node] > LONG_LIST;
        }
    }

    private boolean run(double mostFlops, Team team) {
        long work = 0;
        while (ordered < size && flopsLeft <= mostFlops) {
            work += step();
            if (work > WORK_BETWEEN_CHECKPOINTS) {
                work = 0;
                team.checkpoint();
            }
        }
        return ordered == size;
    }

    /** Deals with the head of the queue, and returns a measure of the work. */
    private int step() {
        while (queue.isEmpty()) {
            currentStage++;
            for (int node = 0; node < size; node++) {
                if (weight[node] > 0) {
                    enqueue(node);
                }
            }
        }
        int variable = queue.poll();
        if (postponed[variable]) {
            reconsider(variable);
        } else {
            eliminate(variable);
        }
        return 1 + lists.length[variable];
    }

    private void enqueue(int variable) {
        if (stage[variable] == currentStage) {
            queue.add(variable, degree[variable]);
        }
    }

    /** Gives a postponed variable a true list, and either postpones it again or gives it a degree. */
    private void reconsider(int variable) {
        refreshList(variable);
        int length = lists.length[variable];
        if (length > LONG_LIST && length / 2 > degree[variable]) {
            degree[variable] = length;
        } else {
            resume(variable);
        }
        enqueue(variable);
    }

    /** Bounds the degree by the largest element, and by what each other node in the list may add to that. */
    private void resume(int variable) {
        postponed[variable] = false;
        int from = lists.start[variable];
        int variables = from + elementCount[variable];
        int largest = NONE;
        long bound = 0;
        for (int p = from; p < variables; p++) {
            int element = items[p];
            bound += degree[element]++ + --postponedCount[element];
            largest = largest == NONE || lists.length[element] > lists.length[largest] ? element : largest;
        }
        if (largest != NONE) {
            for (int p = lists.start[largest], end = p + lists.length[largest]; p < end; p++) {
                if (weight[items[p]] > 0) {
                    mark[items[p]] = base;
                }
            }
        }
        for (int p = variables, end = from + lists.length[variable]; p < end; p++) {
            bound += mark[items[p]] == base ? 0 : weight[items[p]];
        }
        base++;
        degree[variable] = (int) Math.min(bound, size - ordered - 1);
    }

    /** Replaces each eliminated node in a stale list by the element that now stands for it. */
    private void refreshList(int variable) {
        int from = lists.start[variable];
        int variables = from;
        int kept = from;
        for (int p = from, end = from + lists.length[variable]; p < end; p++) {
            int node = items[p];
            if (weight[node] > 0) {
                items[kept++] = node;
            } else if (absorber[node] != NONE) {
                int element = liveElement(node);
                if (mark[element] != base) {
                    mark[element] = base;
                    items[kept++] = items[variables];
                    items[variables++] = element;
                }
            }
        }
        base++;
        elementCount[variable] = variables - from;
        lists.length[variable] = kept - from;
    }

    private int liveElement(int element) {
        int live = element;
        while (absorber[live] != live) {
            absorber[live] = absorber[absorber[live]];
            live = absorber[live];
        }
        return live;
    }

    private void eliminate(int pivot) {
        int orderedBefore = ordered;
        emit(pivot);
        formElement(pivot);
        flopsLeft = (size - ordered) * (degree[pivot] / 2.0) * (degree[pivot] / 2.0);
        int from = lists.start[pivot];
        int to = from + lists.length[pivot];
        if (degree[pivot] == size - ordered) {
            // What is left is a clique.
            for (int p = from; p < to; p++) {
                emit(items[p]);
            }
            return;
        }
        int active = moveToFrontIfPostponed(pivot, from, to);
        for (int p = active; p < to; p++) {
            discountFromElements(items[p]);
        }
        for (int p = active; p < to; p++) {
            updateVariable(items[p], pivot);
        }
        base += size + 1;
        for (int p = active; p < to; p++) {
            mergeEqualVariables(items[p]);
        }
        for (int p = from; p < active; p++) {
            int variable = items[p];
            weight[variable] = 1;
            degree[variable] = Math.max(degree[variable] - (ordered - orderedBefore), 0);
            enqueue(variable);
        }
        requeue(pivot, active, to);
    }

    /** Counts the new element's postponed variables apart from its weight, and returns where the others begin. */
    private int moveToFrontIfPostponed(int pivot, int from, int to) {
        int active = from;
        for (int p = from; p < to; p++) {
            int variable = items[p];
            if (postponed[variable]) {
                items[p] = items[active];
                items[active++] = variable;
            }
        }
        postponedCount[pivot] = active - from;
        degree[pivot] -= active - from;
        return active;
    }

    /** Appends what a variable stands for to the order, and retires the variable. */
    private void emit(int variable) {
        int member = variable;
        do {
            order[ordered++] = member;
            member = nextMember[member];
        } while (member != variable);
        weight[variable] = 0;
    }

    /** Replaces the pivot's list by every variable it reaches, and absorbs its elements. */
    private void formElement(int pivot) {
        absorber[pivot] = pivot;
        lists.reserve(size - ordered);
        int first = lists.end;
        int from = lists.start[pivot];
        int variables = from + elementCount[pivot];
        int total = 0;
        for (int p = from; p < variables; p++) {
            int element = items[p];
            total += collect(lists.start[element], lists.start[element] + lists.length[element]);
            absorb(element, pivot);
        }
        degree[pivot] = total + collect(variables, from + lists.length[pivot]);
        lists.start[pivot] = first;
        lists.length[pivot] = lists.end - first;
    }

    /** Appends the variables of a range that the new element lacks, and returns their weight. */
    private int collect(int from, int to) {
        int total = 0;
        for (int p = from; p < to; p++) {
            int variable = items[p];
            int w = weight[variable];
            if (w > 0) {
                total += w;
                weight[variable] = -w;
                items[lists.end++] = variable;
                if (stage[variable] == currentStage) {
                    queue.remove(variable, degree[variable]);
                }
            }
        }
        return total;
    }

    private void absorb(int element, int pivot) {
        absorber[element] = pivot;
        mark[element] = ABSORBED;
        lists.length[element] = 0;
    }

    /** Takes a variable of the new element off the outside weight of each older one that has it. */
    private void discountFromElements(int variable) {
        int w = -weight[variable];
        for (int p = lists.start[variable], end = p + elementCount[variable]; p < end; p++) {
            int element = items[p];
            long m = mark[element];
            if (m != ABSORBED) {
                mark[element] = (m >= base ? m : base + degree[element]) - w;
            }
        }
    }

    /** Prunes a variable's list, bounds its degree outside the new element, and hashes it. */
    private void updateVariable(int variable, int pivot) {
        int from = lists.start[variable];
        int variables = from + elementCount[variable];
        int kept = from;
        long outside = 0;
        int mostPostponed = postponedCount[pivot];
        int sum = 0;
        for (int p = from; p < variables; p++) {
            int element = items[p];
            long beyond = mark[element] - base;
            if (beyond > 0 || (beyond == 0 && postponedCount[element] > 0)) {
                outside += beyond;
                mostPostponed = Math.max(mostPostponed, postponedCount[element]);
                sum += element;
                items[kept++] = element;
            } else {
                absorb(element, pivot);
            }
        }
        // Nobody knows how far the elements share their postponed variables, so they are taken to be nested.
        outside += mostPostponed - postponedCount[pivot];
        int keptElements = kept - from;
        for (int p = variables, end = from + lists.length[variable]; p < end; p++) {
            int other = items[p];
            if (weight[other] > 0) {
                outside += weight[other];
                sum += other;
                items[kept++] = other;
            }
        }
        if (kept == from) {
            // It touches nothing but the new element, so it can follow the pivot without any fill.
            degree[pivot] += weight[variable];
            lists.length[variable] = 0;
            emit(variable);
            return;
        }
        degree[variable] = (int) Math.min(degree[variable], outside);
        // There is room: the list has just lost the pivot or an element that the pivot absorbed.
        items[kept] = items[from + keptElements];
        items[from + keptElements] = items[from];
        items[from] = pivot;
        elementCount[variable] = keptElements + 1;
        lists.length[variable] = kept + 1 - from;
        int bucket = sum & (firstWithHash.length - 1);
        hash[variable] = bucket;
        nextWithHash[variable] = firstWithHash[bucket];
        firstWithHash[bucket] = variable;
    }

    /** Merges the variables with equal lists among those that hash like this one. */
    private void mergeEqualVariables(int variable) {
        if (weight[variable] == 0) {
            return;
        }
        int keeper = firstWithHash[hash[variable]];
        firstWithHash[hash[variable]] = NONE;
        while (keeper != NONE && nextWithHash[keeper] != NONE) {
            for (int p = lists.start[keeper], end = p + lists.length[keeper]; p < end; p++) {
                mark[items[p]] = base;
            }
            int before = keeper;
            for (int other = nextWithHash[keeper]; other != NONE; other = nextWithHash[other]) {
                if (lists.length[other] == lists.length[keeper]
                        && stage[other] == stage[keeper]
                        && isAllMarked(other)) {
                    merge(other, keeper);
                    nextWithHash[before] = nextWithHash[other];
                } else {
                    before = other;
                }
            }
            base++;
            keeper = nextWithHash[keeper];
        }
    }

    private boolean isAllMarked(int variable) {
        for (int p = lists.start[variable], end = p + lists.length[variable]; p < end; p++) {
            if (mark[items[p]] != base) {
                return false;
            }
        }
        return true;
    }

    private void merge(int variable, int keeper) {
        weight[keeper] += weight[variable];
        weight[variable] = 0;
        lists.length[variable] = 0;
        int ring = nextMember[keeper];
        nextMember[keeper] = nextMember[variable];
        nextMember[variable] = ring;
    }

    /** Gives the surviving variables of the new element their degrees, and drops the others. */
    private void requeue(int pivot, int from, int to) {
        int kept = from;
        int reach = degree[pivot] + postponedCount[pivot];
        for (int p = from; p < to; p++) {
            int variable = items[p];
            int w = -weight[variable];
            if (w > 0) {
                weight[variable] = w;
                degree[variable] = Math.min(degree[variable] + reach, size - ordered) - w;
                enqueue(variable);
                items[kept++] = variable;
            }
        }
        lists.length[pivot] = kept - lists.start[pivot];
        lists.end = kept;
    }
}
