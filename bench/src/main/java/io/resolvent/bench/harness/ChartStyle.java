package io.resolvent.bench.harness;

import java.awt.Color;
import java.awt.Font;
import java.util.Locale;
import java.util.stream.IntStream;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;

/** One look for every plot. */
final class ChartStyle {
    static final int WIDTH = 960;
    static final int HEIGHT = 560;

    /** Okabe and Ito's colours, which stay apart under colour blindness. */
    private static final int[] COLOURS = {0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0x000000, 0xF0E442
    };

    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

    private ChartStyle() {}

    static void apply(Chart<? extends AxesChartStyler, ?> chart, String title, Axis x, Axis y) {
        chart.setTitle(title);
        chart.setXAxisTitle(x.label());
        chart.setYAxisTitle(y.label());
        AxesChartStyler style = chart.getStyler();
        style.setSeriesColors(IntStream.of(COLOURS).mapToObj(Color::new).toArray(Color[]::new));
        style.setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE);
        style.setChartTitleFont(TEXT.deriveFont(Font.BOLD, 15)).setLegendFont(TEXT);
        style.setAxisTitleFont(TEXT).setAxisTickLabelsFont(TEXT);
        style.setPlotGridLinesColor(new Color(0xE0E0E0));
        style.setXAxisLogarithmic(x.logarithmic()).setYAxisLogarithmic(y.logarithmic());
        style.setLocale(Locale.ROOT);
        if (!y.logarithmic()) {
            style.setYAxisDecimalPattern("0.#########");
        }
    }
}
