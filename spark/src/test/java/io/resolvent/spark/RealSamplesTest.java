package io.resolvent.spark;

import static io.resolvent.spark.SparkFitSolverTest.solveAndCheck;

import io.resolvent.fit.Loss;
import io.resolvent.fit.Objective;
import io.resolvent.testing.RealData;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("data")
class RealSamplesTest {
    @ParameterizedTest
    @CsvSource({
        "a9a, LOGISTIC, 0.001, 0, 1",
        "a9a, LOGISTIC, 0.001, 0, 4",
        "a9a, LOGISTIC, 0.001, 0, 16",
        "heart_scale, HINGE, 0, 0.1, 2"
    })
    void sparkReachesTheObjectiveOfOneMachine(String set, Loss loss, double l1, double l2, int partitions)
            throws IOException {
        Objective objective = Objective.of(loss).withL1(l1).withL2(l2).withIntercept(true);
        solveAndCheck(RealData.path("libsvm/" + set + ".gz"), objective, partitions, progress -> {});
    }
}
