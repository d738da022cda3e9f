package io.resolvent.kernels.internal.simd;

import java.util.SplittableRandom;

/** Made-up operands for {@linkplain Tiered#rehearse rehearsing} a loop. */
final class Sample {
    /** So many calls of {@link #next} go through every length. */
    static final int LENGTHS = 199;

    private static final int SIZE = 4096;

    /** Inputs between −1 and 1. */
    final double[] x = new double[SIZE];

    final double[] y = new double[SIZE];

    /** An input between 1 and 2. */
    final double[] positive = new double[SIZE];

    /** The output, which starts each call as a copy of {@link #positive}. */
    final double[] out = new double[SIZE];

    /** The even numbers from 0. */
    final int[] even = new int[64];

    /** A few indices, 32 apart. */
    final int[] apart = new int[24];

    /** Four runs of the present length, as {@link SparseLoops#panelAxpy} takes them. */
    final int[] fourRuns = {0, 2, 1, 0, 1, 2, 300, 0, 2, 2, 602, 0, 3, 2, 903, 0};

    int length;

    Sample() {
        var random = new SplittableRandom(1);
        for (int i = 0; i < SIZE; i++) {
            x[i] = random.nextDouble(-1, 1);
            y[i] = random.nextDouble(-1, 1);
            positive[i] = random.nextDouble(1, 2);
        }
        for (int i = 0; i < even.length; i++) {
            even[i] = 2 * i;
        }
        for (int i = 0; i < apart.length; i++) {
            apart[i] = 32 * i;
        }
    }

    /** Moves on to another length below {@link #LENGTHS}, in an order that mixes short and long. */
    Sample next() {
        length = (length + 74) % LENGTHS;
        fourRuns[3] = fourRuns[7] = fourRuns[11] = fourRuns[15] = length;
        System.arraycopy(positive, 0, out, 0, SIZE);
        return this;
    }

    /** Returns a number from 1 up to and with this one, which follows the length. */
    int upTo(int most) {
        return 1 + length % most;
    }
}
