package io.resolvent.datasets.internal.generate;

import io.resolvent.datasets.internal.Entries;
import io.resolvent.datasets.internal.text.Limits;
import io.resolvent.kernels.CsrMatrix;
import java.util.Random;

/** A random graph's weighted Laplacian, a skew-symmetric matrix on that graph, and a small shift. */
public final class RandomSparse {
    private static final int EDGES_PER_ROW = 4;
    private static final double SHIFT = 0.1;

    private RandomSparse() {}

    public static CsrMatrix matrix(int size, Random random) {
        long count = (2L * EDGES_PER_ROW + 1) * size;
        RowWriter.requireRoom(size, count, 2 * Limits.ENTRY_BYTES + Integer.BYTES);
        var entries = new Entries((int) count);
        double[] degrees = new double[size];
        for (int i = 0; i < size; i++) {
            for (int edge = 0; edge < EDGES_PER_ROW; edge++) {
                int j = (i + 1 + random.nextInt(size - 1)) % size;
                double weight = random.nextDouble() / 2;
                double skew = random.nextGaussian();
                entries.add(i, j, skew - weight);
                entries.add(j, i, -skew - weight);
                degrees[i] += weight;
                degrees[j] += weight;
            }
        }
        for (int i = 0; i < size; i++) {
            entries.add(i, i, degrees[i] + SHIFT);
        }
        return entries.toMatrix(size, size);
    }
}
