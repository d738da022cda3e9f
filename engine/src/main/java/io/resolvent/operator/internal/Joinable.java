package io.resolvent.operator.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An operator of which many in a row make one of the same class, so that a product resolves them in one loop. */
public interface Joinable {
    /** Returns whether another operator may be in one run with this one. */
    default boolean joins(Description other) {
        return other.getClass() == getClass();
    }

    /** Returns the product of operators that this one {@link #joins}. */
    Description join(List<Description> blocks);

    static double[] joinValues(Stream<double[]> values) {
        return values.flatMapToDouble(Arrays::stream).toArray();
    }

    /** Returns where the groups of consecutive blocks start, and last where they end, given the same of each block. */
    static int[] joinStarts(Stream<int[]> starts) {
        int[] sizes = starts.flatMapToInt(
                        block -> IntStream.range(1, block.length).map(g -> block[g] - block[g - 1]))
                .toArray();
        return Arguments.starts("sizes", sizes);
    }
}
