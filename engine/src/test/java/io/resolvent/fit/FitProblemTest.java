package io.resolvent.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.solve.Settings;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class FitProblemTest {
    private static final CsrMatrix FEATURES = CsrMatrix.fromDense(new double[][] {{1, 2}, {-1, 0}, {0, 1}});

    @Test
    void theLargerLabelIsThePositiveClass() {
        Classes classes = Classes.of(4, 4, 2);
        assertThat(classes.signs(new double[] {2, 4})).containsExactly(-1, 1);
        assertThat(classes.labelOf(0.1)).isEqualTo(4);
        assertThat(classes.labelOf(-0.1)).isEqualTo(2);
    }

    @Test
    void theObjectiveIsTheMeanLossPlusThePenaltyWithoutTheIntercept() {
        Objective objective = Objective.of(Loss.HUBER)
                .withHuberThreshold(2)
                .withL1(0.1)
                .withL2(0.2)
                .withIntercept(true);
        FitProblem problem = FitProblem.of(Samples.of(FEATURES, new double[] {7, 12, 8}), objective);
        // The residuals are 0, −3 and 0.
        assertThat(problem.objectiveValue(new double[] {1, -2, 10})).isCloseTo(4.0 / 3 + 0.3 + 0.5, within(1e-15));
    }

    @Test
    void otherDataMayHaveMoreOrFewerFeatures() {
        Model model = Model.of(Objective.of(Loss.SQUARED).withIntercept(true), new double[] {1, -2, 10});
        assertThat(model.predict(CsrMatrix.fromDense(new double[][] {{3}}))).containsExactly(13);
        CsrMatrix wider = CsrMatrix.fromDense(new double[][] {{3, 1, 100, 100}, {0, 0, 1, 0}});
        Score score = model.score(Samples.of(wider, new double[] {10, 13}));
        assertThat(score.meanSquaredError()).isEqualTo(5);
        assertThat(score.meanLoss()).isEqualTo(2.5);
        assertThat(score.accuracy()).isNaN();
    }

    @Test
    void otherDataIsScoredByTheClassesOfTheTrainingData() {
        FitProblem problem = FitProblem.of(Samples.of(FEATURES, new double[] {2, 1, 1}), Objective.of(Loss.HINGE));
        Model model = problem.model(new double[] {1, 0});
        assertThat(model.score(Samples.of(FEATURES, new double[] {1, 1, 1})).accuracy())
                .isEqualTo(2.0 / 3);
        refused(() -> model.score(Samples.of(FEATURES, new double[] {1, 0, 1})), "sample 1 has label 0.0");
    }

    @Test
    void badInputIsRefusedByName() {
        Objective logistic = Objective.of(Loss.named("Logistic"));
        refused(() -> Samples.of(FEATURES, new double[2]), "3 rows of features but 2 labels");
        refused(() -> Samples.of(FEATURES, new double[] {0, Double.NaN, 0}), "sample 1 is NaN");
        refused(() -> FitProblem.of(Samples.of(FEATURES, new double[] {0, 1, 2}), logistic), "sample 2 has label 2.0");
        refused(() -> FitProblem.of(Samples.of(FEATURES, new double[3]), logistic), "every label is 0.0");
        refused(
                () -> FitProblem.of(Samples.of(CsrMatrix.builder(0, 2).build(), new double[0]), logistic),
                "no samples");
        refused(() -> Classes.of(Double.NaN, 1), "NaN");
        refused(() -> logistic.withL1(-1), "l1 must be finite and at least 0");
        refused(() -> logistic.withL2(Double.NaN), "l2 must be finite and at least 0");
        refused(() -> logistic.withHuberThreshold(1), "only huber");
        refused(() -> Model.of(logistic, new double[2]), "needs its classes");
        refused(() -> Loss.named("poisson"), "squared, logistic, huber, hinge");
        refused(() -> FitMethod.named("sgd"), "auto");
        try (var solver = new FitSolver(
                FitProblem.of(Samples.of(FEATURES, new double[] {0, 1, 0}), logistic), Settings.defaults())) {
            refused(() -> solver.solve(new double[3]), "must have 2");
            refused(() -> solver.solve(new double[] {0, Double.NaN}), "coefficients[1] is NaN");
            refused(() -> solver.solve(new double[2], new double[2]), "must have 3");
            refused(() -> solver.updatePenalties(0, -1), "l2");
        }
    }

    private static void refused(ThrowingCallable call, String words) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(words);
    }
}
