package io.resolvent.kernels.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.testing.Allocation;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector loops against the scalar ones. The engine's tests hold both to their definitions. */
class ProxOpsTest {
    @Tag("widths")
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 8, 9, 31, 257, 1030})
    void bothBackEndsAgree(int n) {
        Case scalar = new Case(Kernels.SCALAR, n);
        Case vector = new Case(Kernels.VECTOR, n);
        scalar.run();
        vector.run();

        assertThat(vector.huber).containsExactly(scalar.huber);
        assertThat(vector.logistic).containsExactly(scalar.logistic, within(8 * Math.ulp(40.0)));
        assertThat(vector.distance).isCloseTo(scalar.distance, within((n + 4) * Math.ulp(scalar.distance)));
        assertThat(vector.error).isCloseTo(scalar.error, within((n + 4) * Math.ulp(scalar.error)));
    }

    @Test
    void compiledLoopsAllocateNothingAndKeepTheirBits() {
        Case vector = new Case(Kernels.VECTOR, 64);
        vector.run();
        double[] logistic = vector.logistic.clone();
        double error = vector.error;

        assertThat(Allocation.onceWarm(vector)).isZero();
        assertThat(vector.logistic).containsExactly(logistic);
        assertThat(vector.error).isEqualTo(error);
    }

    private static final class Case implements Runnable {
        private final ProxOps proxes;
        private final double[] v;
        private final double[] t;
        private final double[] labels;
        private final double[] scratch;
        final double[] huber;
        final double[] logistic;
        double distance;
        double error;

        Case(Kernels kernels, int n) {
            SplittableRandom random = new SplittableRandom(n);
            proxes = new ProxOps(new Workspace(kernels, 1));
            v = random.doubles(n, -20, 20).toArray();
            t = random.doubles(n, 0.01, 20).toArray();
            labels = random.doubles(n, -1, 1).map(Math::signum).toArray();
            scratch = new double[n];
            huber = new double[n];
            logistic = new double[n];
        }

        @Override
        public void run() {
            proxes.huber(v, t, 0.7, huber);
            proxes.logistic(v, t, labels, scratch, logistic);
            distance = proxes.distanceSquared(v, labels, t);
            error = proxes.errorSquared(v, t, huber, labels);
        }
    }
}
