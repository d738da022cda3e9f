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
    void ratiosLieOnALogarithmicAxisWithALineAtOne() {
        var ratios = new Results(
                List.of(row("p", "a", 6).with("n", 10), row("q", "a", 4).with("n", 30)));
        var chart = Plots.ratioLines("", ratios, Axis.linear("n", ""), Row.SECONDS, "");
        assertThat(chart.getStyler().isYAxisLogarithmic()).isTrue();
        assertThat(chart.getSeriesMap().get("equal").getXData()).containsExactly(10, 30);
        assertThat(chart.getSeriesMap().get("equal").getYData()).containsExactly(1, 1);
    }

    @Test
    void theRoofRisesWithTheBandwidthUpToThePeak() {
        var kernels = new Results(List.of(
                row("p", "a", 1).with("intensity", 0.5).with("gflops", 3),
                Row.of("peak").with("gflops", 40)));
        XYSeries roof = Plots.roofline("", kernels, 10).getSeriesMap().get("native read, native peak");
        assertThat(roof.getXData()).containsExactly(0.1, 4, 10);
        assertThat(roof.getYData()).containsExactly(1, 40, 40);
    }

    @Test
    void ratiosAreSortedAndSkipWhatHasNone() {
        RatioChart chart = Plots.ratios("", results.speedUpOver("b"), "");
        assertThat(chart.bars()).extracting(RatioChart.Bar::label).containsExactly("p, a", "p, b", "q, b");
        assertThat(chart.draw().getWidth()).isEqualTo(ChartStyle.WIDTH);
    }

    @Test
    void resolventKeepsItsColourWhereverItStands() {
        var chart = Plots.performanceProfile(
                "", new Results(List.of(row("p", "peer", 1), row("p", Row.OURS, 2))), Row.SECONDS);
        ChartStyle.colour(chart);
        BitmapEncoder.getBufferedImage(chart);
        assertThat(chart.getSeriesMap().get(Row.OURS).getLineColor()).isEqualTo(ChartStyle.OURS);
        assertThat(chart.getSeriesMap().get("peer").getLineColor()).isNotEqualTo(ChartStyle.OURS);
    }

    @Test
    void barsAreDrawnAroundAMissingValue() {
        var chart = Plots.bars("", results, Axis.log(Row.SECONDS, "seconds"));
        assertThat(BitmapEncoder.getBufferedImage(chart).getWidth()).isEqualTo(ChartStyle.WIDTH);
    }
}
