package io.resolvent.fit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.resolvent.fit.Loss;
import io.resolvent.fit.Objective;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.solve.internal.Driver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stopping test, on a method that reports what it is told to. */
class FitIterationTest {
    private static final class Scripted implements Fitter {
        private final double[] objectives;
        private final double lowerBound;
        private double drift;
        private int settledFrom;
        private int step;

        Scripted(double lowerBound, double... objectives) {
            this.lowerBound = lowerBound;
            this.objectives = objectives;
        }

        @Override
        public String name() {
            return "scripted";
        }

        @Override
        public void start(Start start) {}

        @Override
        public boolean advance() {
            step++;
            return true;
        }

        @Override
        public double[] coefficients() {
            return new double[] {step};
        }

        @Override
        public double objective() {
            return objectives[step] + drift;
        }

        @Override
        public double exactObjective() {
            return objectives[step];
        }

        @Override
        public void raise(LowerBound bound) {
            bound.raiseTo(step == 0 ? lowerBound : 0);
        }

        @Override
        public boolean hasSettledZeros() {
            return step >= settledFrom;
        }

        Result run(Loss loss, double lossAtZero, Settings.Builder builder) {
            Settings settings = builder.maxIterations(objectives.length - 1).build();
            var tolerance =
                    new GapTolerance(settings, RowLoss.of(Objective.of(loss)), () -> lossAtZero, coefficients -> false);
            var iteration = new FitIteration(this, new Penalty(0, 0, 1), new Features(1, false, null), 0, tolerance);
            return new Driver(settings).solve(() -> iteration.from(new double[1]));
        }
    }

    @ParameterizedTest
    @CsvSource({
        // loss, loss at zero, tolerance given, lower bound, the largest gap that passes
        "SQUARED, 1, , 3, 3e-6",
        "HINGE, 1, , 0, 1e-9",
        "SQUARED, 1e-12, , 0, 1e-30",
        "SQUARED, 1e20, , 0, 1e-9",
        "SQUARED, 0, , 0, 1e-9",
        "SQUARED, 100, 1e-3, 0, 1e-3",
        "SQUARED, 1e-6, 1e-3, 0, 1e-9"
    })
    void theGapMustBeWithinItsTarget(Loss loss, double lossAtZero, Double tolerance, double bound, double gap) {
        Settings.Builder settings =
                tolerance == null ? Settings.builder() : Settings.builder().tolerance(tolerance);
        Result result = new Scripted(bound, bound + 1.01 * gap, bound + 0.99 * gap).run(loss, lossAtZero, settings);
        assertThat(result.isSolved()).isTrue();
        assertThat(result.iterations()).isOne();
    }

    @Test
    void anObjectiveThatRoundingHasLoweredDoesNotPass() {
        var method = new Scripted(1, 1.5);
        method.drift = -0.5;
        Result result = method.run(Loss.SQUARED, 1, Settings.builder());
        assertThat(result.isSolved()).isFalse();
        assertThat(result.residual()).isEqualTo(0.5);
    }

    @Test
    void aClosedGapWaitsForTheZeros() {
        var method = new Scripted(1, 1, 1, 1, 1);
        method.settledFrom = 2;
        assertThat(method.run(Loss.SQUARED, 1, Settings.builder()).iterations()).isEqualTo(2);
    }

    @Test
    void withoutALowerBoundTheLeastObjectiveIsReturned() {
        Result result = new Scripted(0, 4e12, 3e12, 1e12, 2e12)
                .run(Loss.SQUARED, 4e12, Settings.builder().tolerance(0));
        assertThat(result.objective()).hasValue(1e12);
    }
}
