package io.resolvent.fit.internal;

import io.resolvent.kernels.internal.storage.Csr;
import java.util.Arrays;

/** Cuts the rows of a matrix into shards of about equal numbers of entries. */
public final class RowShards {
    private RowShards() {}

    /** Returns the largest power of two that is neither above the affordable number of shards nor above the most. */
    public static int count(double affordable, int most) {
        return Integer.highestOneBit((int) Math.max(1, Math.min(most, affordable)));
    }

    /** Returns the first row of a shard, or the number of rows for the shard after the last. */
    public static int firstRow(Csr matrix, int shard, int shards) {
        if (shard == 0 || shard == shards) {
            return shard == 0 ? 0 : matrix.rows();
        }
        int found = Arrays.binarySearch(matrix.start, (int) ((long) matrix.entries() * shard / shards));
        return found < 0 ? -found - 1 : found;
    }
}
