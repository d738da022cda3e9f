package io.resolvent.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.resolvent.fit.FitMethod;
import io.resolvent.fit.FitProblem;
import io.resolvent.fit.FitSolver;
import io.resolvent.fit.Loss;
import io.resolvent.fit.Objective;
import io.resolvent.fit.Samples;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.testing.FitCertificate;
import io.resolvent.testing.RealData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("data")
class RealFitsTest {
    private static final double[][] PENALTIES = {{0, 0}, {1e-3, 0}, {0, 1e-4}, {1e-5, 1e-3}};

    static List<Path> files() {
        return RealData.files("libsvm", ".gz");
    }

    @ParameterizedTest
    @MethodSource("files")
    void everyLossAndPenaltyClosesATrueGap(Path file) throws IOException {
        Samples samples = Libsvm.read(file).samples();
        boolean twoClasses = Arrays.stream(samples.labels()).distinct().count() == 2;
        for (Loss loss : Loss.values()) {
            for (int k = 0; k < 2 * PENALTIES.length && (twoClasses || !loss.isClassification()); k++) {
                Objective objective =
                        Objective.of(loss).withL1(PENALTIES[k / 2][0]).withL2(PENALTIES[k / 2][1]);
                verified(FitProblem.of(samples, objective.withIntercept(k % 2 == 1)), FitMethod.AUTO);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 16})
    void consensusOnA9aTakesAFewDozenRounds(int blocks) throws IOException {
        Samples samples = Libsvm.read(RealData.path("libsvm/a9a.gz")).samples();
        Objective logistic = Objective.of(Loss.LOGISTIC).withIntercept(true);
        for (Objective objective : List.of(logistic.withL1(1e-3), logistic.withL2(1e-4))) {
            assertThat(verified(FitProblem.of(samples, objective), FitMethod.consensus(blocks))
                            .iterations())
                    .isLessThan(60);
        }
    }

    @Test
    void aModelOfA9aHasTheAccuracyKnownForItsTestSet() throws IOException {
        Libsvm training = Libsvm.read(RealData.path("libsvm/a9a.gz"));
        FitProblem problem = FitProblem.of(
                training.samples(), Objective.of(Loss.LOGISTIC).withL2(1e-4).withIntercept(true));
        double[] coefficients = new double[problem.coefficientCount()];
        try (var solver = new FitSolver(problem, Settings.defaults())) {
            assertThat(solver.solve(coefficients).isSolved()).isTrue();
        }
        Samples test = training.readTestSamples(Input.of(RealData.path("libsvm/a9a.t.gz")));
        assertThat(problem.model(coefficients).score(test).accuracy()).isCloseTo(0.85, withinPercentage(0.5));
    }

    private static Result verified(FitProblem problem, FitMethod method) {
        double[] coefficients = new double[problem.coefficientCount()];
        double[] multipliers = new double[problem.samples().size()];
        try (var solver = new FitSolver(problem, method, Settings.defaults())) {
            Result result = solver.solve(coefficients, multipliers);
            assertThat(result.isSolved())
                    .as("%s: %s", problem.objective(), result)
                    .isTrue();
            Objective objective = problem.objective();
            FitCertificate certificate = new FitCertificate(
                    objective.loss().toString(),
                    objective.l1(),
                    objective.l2(),
                    objective.hasIntercept(),
                    objective.huberThreshold());
            Samples samples = problem.samples();
            FitCertificate.Data data = new FitCertificate.Data(
                    samples.featureCount(),
                    samples.features().rowStarts(),
                    samples.features().columnIndices(),
                    samples.features().values(),
                    samples.labels());
            double primal = certificate.primal(data, coefficients);
            assertThat(primal - certificate.dual(data, multipliers))
                    .as("%s", objective)
                    .isBetween(-1e-9 * primal - 1e-12, 1.001 * (1e-9 + 1e-6 * primal));
            return result;
        }
    }
}
