package io.resolvent.spark.cli;

import java.util.Random;
import java.util.SplittableRandom;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * Generated samples in the manner of click logs: one-hot fields whose categories are of very different frequency and
 * depend on one another, and labels from a sparse logistic model. A row depends on its number alone.
 */
final class ClickData {
    private static final int FIELDS = 20;
    private static final int CATEGORIES = 25;

    private ClickData() {}

    static Dataset<Row> generate(SparkSession spark, long rows, int partitions) {
        var random = new Random(1);
        double[] weights = new double[FIELDS * CATEGORIES];
        for (int j = 0; j < weights.length; j++) {
            weights[j] = random.nextInt(5) == 0 ? random.nextGaussian() : 0;
        }
        StructType schema = new StructType().add("label", "double").add("features", SQLDataTypes.VectorType());
        MapFunction<Long, Row> sample = number -> row(new SplittableRandom(number).split(), weights);
        return spark.range(0, rows, 1, partitions).map(sample, Encoders.row(schema));
    }

    private static Row row(SplittableRandom random, double[] weights) {
        int[] indices = new int[FIELDS];
        double[] ones = new double[FIELDS];
        double taste = random.nextDouble();
        double margin = 0;
        for (int field = 0; field < FIELDS; field++) {
            double draw = random.nextBoolean() ? taste : random.nextDouble();
            indices[field] = field * CATEGORIES + (int) (CATEGORIES * draw * draw * draw);
            ones[field] = 1;
            margin += weights[indices[field]];
        }
        double label = random.nextDouble() < 1 / (1 + Math.exp(-margin)) ? 1 : 0;
        return RowFactory.create(label, Vectors.sparse(weights.length, indices, ones));
    }
}
