package io.resolvent.kernels.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.simd.ProxLoops;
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
        private final ProxLoops loops;
        private final ProxOps proxes;
        private final double[] v;
        private final double[] t;
        private final double[] labels;
        final double[] huber;
        final double[] logistic;
        double distance;
        double error;

        Case(Kernels kernels, int n) {
            SplittableRandom random = new SplittableRandom(n);
            Workspace workspace = new Workspace(kernels, 1);
            loops = workspace.loops(ProxLoops.class);
            proxes = new ProxOps(workspace);
            v = random.doubles(n, -20, 20).toArray();
            t = random.doubles(n, 0.01, 20).toArray();
            labels = random.doubles(n, -1, 1).map(Math::signum).toArray();
            huber = new double[n];
            logistic = new double[n];
        }

        @Override
        public void run() {
            loops.huber(v, t, 0.7, huber, 0, v.length);
            loops.positivePart(v, logistic, 0, v.length);
            loops.logisticNewton(v, t, 0, logistic, 0, v.length);
            distance = proxes.distanceSquared(v, labels, t);
            error = proxes.errorSquared(v, t, huber, labels);
        }
    }
}
