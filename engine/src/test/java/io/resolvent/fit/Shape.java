package io.resolvent.fit;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import java.util.Arrays;
import java.util.Random;

/** Kinds of data that a fit must cope with, each generated from a seed. */
public enum Shape {
    TALL(300, 12) {
        @Override
        double feature(Random random, double[] row, int j) {
            return random.nextGaussian();
        }
    },
    WIDE(40, 500) {
        @Override
        double feature(Random random, double[] row, int j) {
            return random.nextDouble() < 0.1 ? random.nextGaussian() : 0;
        }
    },
    /** More features than a Gram matrix may have, some of them in no sample. */
    VERY_WIDE(150, 6000) {
        @Override
        double feature(Random random, double[] row, int j) {
            return random.nextDouble() < 0.005 + 2.0 / (j + 4) ? random.nextDouble() : 0;
        }
    },
    /** Like gene expression: wide and dense, with large positive features that all rise and fall together. */
    WIDE_CORRELATED(24, 600) {
        @Override
        double feature(Random random, double[] row, int j) {
            return j < 3 ? 100 * Math.exp(random.nextGaussian()) : row[j % 3] * Math.exp(0.2 * random.nextGaussian());
        }
    },
    BADLY_SCALED(200, 9) {
        @Override
        double feature(Random random, double[] row, int j) {
            return Math.pow(10, j - 4) * (random.nextGaussian() + 3);
        }
    },
    /** Like years and timestamps: far from zero, with little spread. The last feature is constant. */
    OFFSET(200, 5) {
        @Override
        double feature(Random random, double[] row, int j) {
            return j == 4 ? 0.3 : Math.pow(10, j) + random.nextGaussian();
        }
    },
    /** Groups of four indicators that each sum to one, like the intercept's column. */
    ONE_HOT(400, 24) {
        @Override
        double feature(Random random, double[] row, int j) {
            for (int k = j - j % 4; k < j; k++) {
                if (row[k] == 1) {
                    return 0;
                }
            }
            return j % 4 == 3 || random.nextDouble() < 0.7 ? 1 : 0;
        }
    },
    /** Every third column repeats its neighbour, and the others nearly do. */
    CORRELATED(200, 15) {
        @Override
        double feature(Random random, double[] row, int j) {
            return j == 0 ? random.nextGaussian() : row[j - 1] + (j % 3 == 0 ? 0 : 0.01 * random.nextGaussian());
        }
    },
    /** Labels without noise. */
    SEPARABLE(150, 6) {
        @Override
        double feature(Random random, double[] row, int j) {
            return random.nextGaussian();
        }
    };

    private final int rows;
    private final int columns;

    Shape(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    abstract double feature(Random random, double[] row, int j);

    public Samples samples(Loss loss, long seed) {
        return samples(loss, rows, seed);
    }

    public Samples samples(Loss loss, int size, long seed) {
        Random random = new Random(seed);
        CsrBuilder features = CsrMatrix.builder(size, columns);
        double[] signal = new double[size];
        double[] row = new double[columns];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < columns; j++) {
                row[j] = feature(random, row, j);
                if (row[j] != 0) {
                    features.add(i, j, row[j]);
                    signal[i] += row[j] * (j % 5 == 0 ? 1 : j % 5 == 2 ? -1 : 0);
                }
            }
        }
        return Samples.of(features.build(), labels(signal, loss, random));
    }

    private double[] labels(double[] signal, Loss loss, Random random) {
        double mean = Arrays.stream(signal).average().orElseThrow();
        double spread =
                Arrays.stream(signal).map(s -> Math.abs(s - mean)).average().orElseThrow();
        double[] labels = new double[signal.length];
        for (int i = 0; i < labels.length; i++) {
            double value = 2 * (signal[i] - mean) / spread + 0.5 + (this == SEPARABLE ? 0 : random.nextGaussian());
            labels[i] = loss.isClassification() ? (value > 0 ? 2 : 1) : value;
        }
        return labels;
    }
}
