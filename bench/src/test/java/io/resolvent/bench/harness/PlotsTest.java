package io.resolvent.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYSeries;

class PlotsTest {
    private static Row row(String caseName, String subject, double seconds) {
        return Row.of(subject).with(Row.CASE, caseName).with(Row.SECONDS, seconds);
    }

    private final Results results =
            new Results(List.of(row("p", "a", 1), row("p", "b", 4), row("q", "a", Double.NaN), row("q", "b", 3)));

    @Test
    void aPerformanceProfileCountsFailuresAgainstTheSubject() {
        var series = Plots.performanceProfile("", results, Row.SECONDS).getSeriesMap();
        assertThat(series.get("a").getYData()).containsOnly(0.5);
        assertThat(series.get("b").getXData()).containsExactly(1, 1, 4, 10);
        assertThat(series.get("b").getYData()).containsExactly(0.5, 0.5, 1, 1);
    }

    @Test
    void speedUpIsRelativeToOneThread() {
        var scaling = new Results(
                List.of(row("p", "1", 6).with("threads", 1), row("p", "2", 4).with("threads", 2)));
        assertThat(Plots.speedUp("", scaling).getSeriesMap().get("p").getYData())
                .containsExactly(1, 1.5);
    }

    @Test
    void theRoofRisesWithTheBandwidth() {
        var kernels =
                new Results(List.of(row("p", "a", 1).with("intensity", 0.5).with("gflops", 3)));
        XYSeries roof = Plots.roofline("", kernels, 10).getSeriesMap().get("native read");
        assertThat(roof.getXData()).containsExactly(0, 0.6);
        assertThat(roof.getYData()).containsExactly(0, 6);
    }

    @Test
    void barsAreDrawnAroundAMissingValue() {
        var chart = Plots.bars("", results, Axis.log(Row.SECONDS, "seconds"));
        assertThat(BitmapEncoder.getBufferedImage(chart).getWidth()).isEqualTo(ChartStyle.WIDTH);
    }
}
