/** Model fitting on Apache Spark: load {@link io.resolvent.spark.SparkSamples}, and give them to a {@link io.resolvent.spark.SparkFitSolver}. */
@NullMarked
package io.resolvent.spark;

import org.jspecify.annotations.NullMarked;
