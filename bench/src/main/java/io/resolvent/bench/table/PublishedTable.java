package io.resolvent.bench.table;

import io.resolvent.operator.Nonlinearity;
import java.util.List;

/** A block of Table 5.1 in Parente, Lotito and Solodov, SIAM J. Optim. 19, 2008, with an entry for each of the sizes. */
record PublishedTable(Nonlinearity phi, List<Integer> vmnpmIterations, List<Double> timeRatios) {
    static final int NPM_ITERATIONS = 4;
    static final List<Integer> SIZES = List.of(100, 300, 500, 700, 900, 1100, 1300, 1500, 1700, 1900);

    static final List<PublishedTable> BLOCKS = List.of(
            new PublishedTable(
                    Nonlinearity.BUMP,
                    List.of(20, 22, 22, 22, 23, 23, 23, 23, 23, 23),
                    List.of(0.77, 1.21, 1.16, 1.24, 1.28, 1.37, 1.48, 1.58, 1.69, 1.80)),
            new PublishedTable(
                    Nonlinearity.SHIFTED_ATAN,
                    List.of(20, 22, 23, 23, 23, 23, 24, 24, 24, 24),
                    List.of(0.73, 1.18, 1.16, 1.17, 1.24, 1.34, 1.38, 1.47, 1.57, 1.67)),
            new PublishedTable(
                    Nonlinearity.SQRT_INTEGRAL,
                    List.of(20, 23, 23, 24, 24, 24, 24, 25, 25, 25),
                    List.of(0.69, 1.14, 1.11, 1.13, 1.23, 1.33, 1.40, 1.46, 1.56, 1.66)));
}
