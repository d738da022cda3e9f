package io.resolvent.kernels.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.Kernels;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PanelLoopsTest {
    private static final int STRIDE = 72;

    @ParameterizedTest
    @EnumSource(Kernels.class)
    void addsTheChosenRowsToOnePanelAndNothingElse(Kernels kernels) {
        PanelLoops loops = Backend.loops(PanelLoops.class, Backend.available(kernels));
        Random random = new Random(1);
        double[] batch = random.doubles(Long.SIZE * STRIDE, -1, 1).toArray();
        double[] weights = random.doubles(Long.SIZE, -1, 1).toArray();
        for (long rows : new long[] {0, 1, Long.MIN_VALUE, -1, random.nextLong()}) {
            double[] target = random.doubles(STRIDE).toArray();
            double[] expected = target.clone();
            for (int r = 0; r < Long.SIZE; r++) {
                for (int c = 32; c < 32 + PanelLoops.WIDTH; c++) {
                    expected[c] += (rows >>> r & 1) * weights[r] * batch[r * STRIDE + 5] * batch[r * STRIDE + c];
                }
            }
            loops.addRows(batch, STRIDE, rows, weights, 5, target, 32);
            assertThat(target).containsExactly(expected, within(Long.SIZE * Long.SIZE * Math.ulp(1.0)));
        }
    }
}
