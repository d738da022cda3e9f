package io.resolvent.fit.internal.consensus;

import io.resolvent.kernels.internal.storage.Csr;
import java.util.Arrays;

/**
 * The coefficients that a block has a say in: those of the features that occur in its rows, and the intercept. The
 * block numbers them for itself, so that its memory and its work do not grow with the features of other blocks.
 */
final class BlockColumns {
    private final Csr rows;
    private final int modelSize;
    private final int[] coefficients;

    /** Takes the rows {@code [from, to)}. */
    BlockColumns(Csr features, int from, int to, boolean intercept) {
        modelSize = features.columns() + (intercept ? 1 : 0);
        int first = features.start[from];
        int[] column = Arrays.copyOfRange(features.column, first, features.start[to]);
        int[] local = new int[features.columns()];
        for (int j : column) {
            local[j] = 1;
        }
        int used = Arrays.stream(local).sum();
        coefficients = new int[used + (intercept ? 1 : 0)];
        for (int j = 0, next = 0; j < local.length; j++) {
            if (local[j] == 1) {
                coefficients[next] = j;
                local[j] = next++;
            }
        }
        if (intercept) {
            coefficients[used] = features.columns();
        }
        Arrays.setAll(column, k -> local[column[k]]);
        int[] start =
                Arrays.stream(features.start, from, to + 1).map(k -> k - first).toArray();
        rows = new Csr(used, start, column, Arrays.copyOfRange(features.value, first, features.start[to]));
    }

    /** The block's features, in its own numbering. */
    Csr rows() {
        return rows;
    }

    int modelSize() {
        return modelSize;
    }

    void gather(double[] global, double[] local) {
        for (int j = 0; j < coefficients.length; j++) {
            local[j] = global[coefficients[j]];
        }
    }

    /** Adds a vector of the block's to one of the model's size, unless that one is not wanted and therefore empty. */
    void addTo(double[] local, double[] global) {
        for (int j = 0; j < coefficients.length && global.length > 0; j++) {
            global[coefficients[j]] += local[j];
        }
    }
}
