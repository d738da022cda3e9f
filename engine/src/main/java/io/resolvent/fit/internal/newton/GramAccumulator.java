package io.resolvent.fit.internal.newton;

import io.resolvent.kernels.internal.simd.DenseLoops;
import io.resolvent.kernels.internal.storage.Csr;
import java.util.Arrays;

/**
 * Adds weighted outer products of rows, cut down to the working set, to the upper triangle of a dense matrix. Sparse
 * rows are scattered; dense ones go through the vector kernels in pairs.
 */
final class GramAccumulator {
    final double[][] sums;

    private final DenseLoops loops;
    private final int[] places;
    private final double[] values;
    private final double[][] pair;
    private final double[] pairWeights = new double[2];
    private int waiting;
    private int size;

    GramAccumulator(int capacity, DenseLoops loops) {
        this.loops = loops;
        sums = new double[capacity][capacity];
        places = new int[capacity];
        values = new double[capacity];
        pair = new double[2][capacity];
    }

    /** The cost of a row with so many entries among so many columns, in scattered multiplications. */
    static double cost(double entries, int columns) {
        return Math.min(entries * entries / 2, denseCost(columns));
    }

    private static double denseCost(int columns) {
        return columns * (5 + columns / 32.0);
    }

    void clear(int newSize) {
        size = newSize;
        waiting = 0;
        for (int a = 0; a < size; a++) {
            Arrays.fill(sums[a], a, size, 0);
        }
    }

    void add(Csr matrix, int row, double weight, int[] positions) {
        int count = 0;
        for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
            int position = positions[matrix.column[k]];
            if (position != WorkingSet.OUTSIDE) {
                places[count] = position;
                values[count++] = matrix.value[k];
            }
        }
        if (count * count / 2.0 <= denseCost(size)) {
            scatter(count, weight);
        } else {
            enqueue(count, weight);
        }
    }

    /** Adds a row that still waits for its partner. */
    void finish() {
        if (waiting == 1) {
            enqueue(0, 0);
        }
    }

    /** Two rows of the sums at a time, which halves the reading of places and values. */
    private void scatter(int count, double weight) {
        int a = 0;
        for (; a + 1 < count; a += 2) {
            double[] first = sums[places[a]];
            double[] second = sums[places[a + 1]];
            double firstFactor = weight * values[a];
            double secondFactor = weight * values[a + 1];
            first[places[a]] += firstFactor * values[a];
            for (int b = a + 1; b < count; b++) {
                int place = places[b];
                double value = values[b];
                first[place] += firstFactor * value;
                second[place] += secondFactor * value;
            }
        }
        if (a < count) {
            sums[places[a]][places[a]] += weight * values[a] * values[a];
        }
    }

    private void enqueue(int count, double weight) {
        double[] dense = pair[waiting];
        Arrays.fill(dense, 0, size, 0);
        for (int a = 0; a < count; a++) {
            dense[places[a]] = values[a];
        }
        pairWeights[waiting++] = weight;
        if (waiting == 2) {
            for (int a = 0; a < size; a++) {
                double first = pairWeights[0] * pair[0][a];
                double second = pairWeights[1] * pair[1][a];
                loops.combine(1, sums[a], first, pair[0], second, pair[1], sums[a], a, size);
            }
            waiting = 0;
        }
    }
}
