package io.resolvent.kernels.internal.storage;

import java.util.Arrays;

/** A stored transpose that can follow its source's values without allocating. */
public final class Transpose {
    private final Csr transposed;
    private final int[] cursor;

    public Transpose(Csr source) {
        int[] start = Triplets.offsets(source.columns(), source.column, source.entries());
        transposed = new Csr(source.rows(), start, new int[source.entries()], new double[source.entries()]);
        cursor = Arrays.copyOf(start, source.columns());
        update(source);
    }

    public Csr matrix() {
        return transposed;
    }

    /** Takes the values of a matrix with the source's pattern. */
    public void update(Csr source) {
        System.arraycopy(transposed.start, 0, cursor, 0, cursor.length);
        for (int i = 0; i < source.rows(); i++) {
            for (int k = source.start[i]; k < source.start[i + 1]; k++) {
                int at = cursor[source.column[k]]++;
                transposed.column[at] = i;
                transposed.value[at] = source.value[k];
            }
        }
    }
}
