package io.resolvent.bench.harness;

import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Charts of results, for {@link Report#plot}. Each subject is a series; to plot by anything else,
 * {@link Results#map} it into the subject first. Rows that lack a value are left out.
 */
public final class Plots {
    /** About as many as fit side by side under a chart. */
    private static final int LABEL_CHARACTERS = 90;

    private Plots() {}

    /** A line for each subject, such as time against size. */
    public static XYChart lines(String title, Results results, Axis x, Axis y) {
        XYChart chart = empty(title, x, y);
        Results shown = results.filter(row -> x.shows(row) && y.shows(row));
        for (var subject : shown.groupBy(Row.SUBJECT).entrySet()) {
            List<Row> rows = new ArrayList<>(subject.getValue().rows());
            rows.sort(Comparator.comparingDouble(row -> row.number(x.column())));
            Results points = new Results(rows);
            chart.addSeries(subject.getKey(), points.numbers(x.column()), points.numbers(y.column()))
                    .setLineStyle(SeriesLines.SOLID);
        }
        widenToDecades(x, range(shown, x), chart.getStyler()::setXAxisMin, chart.getStyler()::setXAxisMax);
        widenToDecades(y, range(shown, y), chart.getStyler()::setYAxisMin, chart.getStyler()::setYAxisMax);
        return chart;
    }

    /**
     * The column {@value Results#SPEED_UP} of each row, sorted, around a line at 1. The label says what it is a multiple
     * of: "times as fast as Eigen".
     */
    public static RatioChart ratios(String title, Results results, String label) {
        Results shown = results.filter(Axis.log(Results.SPEED_UP, label)::shows);
        boolean oneSubject = shown.groupBy(Row.SUBJECT).size() == 1;
        return new RatioChart(
                title,
                label,
                shown.rows().stream()
                        .map(row -> new RatioChart.Bar(
                                row.caseName() + (oneSubject ? "" : ", " + row.subject()),
                                "",
                                row.number(Results.SPEED_UP)))
                        .toList());
    }

    /** A group of bars for each case, with a bar for each subject. */
    public static CategoryChart bars(String title, Results results, Axis y) {
        CategoryChart chart = new CategoryChart(ChartStyle.WIDTH, ChartStyle.HEIGHT);
        ChartStyle.apply(chart, title, Axis.linear(Row.CASE, ""), y);
        Results shown = results.filter(y::shows);
        List<String> cases = List.copyOf(shown.groupBy(Row.CASE).keySet());
        int longest = cases.stream().mapToInt(String::length).max().orElse(0);
        if (longest * cases.size() > LABEL_CHARACTERS) {
            // XChart makes room for the label with the most characters, which only in such a font is the widest.
            chart.getStyler().setAxisTickLabelsFont(new Font(Font.MONOSPACED, Font.PLAIN, 12));
            chart.getStyler().setXAxisLabelRotation(90);
            chart.getStyler().setXAxisLabelAlignmentVertical(AxesChartStyler.TextAlignment.Right);
        }
        chart.getStyler().setPlotGridVerticalLinesVisible(false);
        if (y.logarithmic()) {
            // Bars stand on zero, which this scale lacks: stand them on the power of ten below the shortest.
            chart.getStyler()
                    .setYAxisMin(Math.pow(
                            10, Math.ceil(Math.log10(range(shown, y).getMin())) - 1));
        }
        for (String subject : shown.groupBy(Row.SUBJECT).keySet()) {
            List<Double> heights = cases.stream()
                    .map(name -> shown.find(name, subject))
                    .map(row -> row.map(found -> found.number(y.column())).orElse(Double.NaN))
                    .toList();
            chart.addSeries(subject, cases, heights);
        }
        return chart;
    }

    /** As {@link #lines}, for a ratio: on a logarithmic axis, with a line at 1. */
    public static XYChart ratioLines(String title, Results results, Axis x, String column, String label) {
        XYChart chart = lines(title, results, x, Axis.log(column, label));
        if (!chart.getSeriesMap().isEmpty()) {
            DoubleSummaryStatistics range = range(results, x);
            guide(chart.addSeries("equal", new double[] {range.getMin(), range.getMax()}, new double[] {1, 1}));
        }
        return chart;
    }

    /**
     * The columns {@code gflops} against {@code intensity} (operations a byte), under the roof that a bandwidth in GB/s
     * makes. A row with {@code gflops} alone is the processor's peak, which levels the roof.
     */
    public static XYChart roofline(String title, Results results, double bandwidth) {
        Axis intensity = Axis.log("intensity", "operations per byte");
        Axis rate = Axis.log("gflops", "GFLOP/s");
        XYChart chart = lines(title, results, intensity, rate);
        if (!chart.getSeriesMap().isEmpty()) {
            chart.getSeriesMap().values().forEach(series -> series.setLineStyle(SeriesLines.NONE));
            double left =
                    Math.pow(10, Math.floor(Math.log10(range(results, intensity).getMin())));
            double peak =
                    range(results.filter(row -> !intensity.shows(row)), rate).getMax();
            double ridge =
                    peak > 0 ? peak / bandwidth : range(results, intensity).getMax();
            double right = Math.pow(10, Math.ceil(Math.log10(1.1 * ridge)));
            double[] x = {left, ridge, right};
            double[] y = {left * bandwidth, ridge * bandwidth, peak > 0 ? peak : right * bandwidth};
            guide(chart.addSeries(peak > 0 ? "native read, native peak" : "native read", x, y));
            chart.getStyler()
                    .setXAxisMin(left)
                    .setXAxisMax(right)
                    .setYAxisMin(null)
                    .setYAxisMax(null);
        }
        return chart;
    }

    /**
     * Dolan and Moré's performance profile: for each subject, the share of all cases on which its
     * cost is within a factor of the best. A row without a cost, or marked not solved, counts as a failure.
     */
    public static XYChart performanceProfile(String title, Results results, String cost) {
        Axis factor = Axis.log("factor", cost + ", as a multiple of the best");
        XYChart chart = empty(title, factor, Axis.linear("share", "cases solved within that multiple"));
        chart.getStyler().setYAxisMin(0.0).setYAxisMax(1.0).setYAxisDecimalPattern("0%");
        Map<String, Results> cases = results.groupBy(Row.CASE);
        Results solved = results.filter(row -> Axis.log(cost, cost).shows(row) && !row.isFailure());
        Results factors = solved.map(row -> {
            Results rivals = solved.where(Row.CASE, row.caseName());
            double best = DoubleStream.of(rivals.numbers(cost)).min().orElseThrow();
            return row.with(factor.column(), row.number(cost) / best);
        });
        double end = Math.max(10, 1.5 * range(factors, factor).getMax());
        for (var subject : factors.groupBy(Row.SUBJECT).entrySet()) {
            double[] steps = subject.getValue().numbers(factor.column());
            double[] x = DoubleStream.concat(DoubleStream.of(1, end), DoubleStream.of(steps))
                    .sorted()
                    .toArray();
            double[] y = DoubleStream.of(x)
                    .map(limit ->
                            DoubleStream.of(steps).filter(step -> step <= limit).count())
                    .map(count -> count / cases.size())
                    .toArray();
            XYSeries series = chart.addSeries(subject.getKey(), x, y);
            series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Step).setLineStyle(SeriesLines.SOLID);
            series.setMarker(SeriesMarkers.NONE);
        }
        return chart;
    }

    private static XYChart empty(String title, Axis x, Axis y) {
        XYChart chart = new XYChart(ChartStyle.WIDTH, ChartStyle.HEIGHT);
        ChartStyle.apply(chart, title, x, y);
        return chart;
    }

    /** A log axis labels only powers of ten, so one that spans few of them must reach the next on each side. */
    private static void widenToDecades(
            Axis axis, DoubleSummaryStatistics range, DoubleConsumer min, DoubleConsumer max) {
        if (axis.logarithmic() && range.getCount() > 0 && range.getMax() < 100 * range.getMin()) {
            double bottom = Math.floor(Math.log10(range.getMin()));
            min.accept(Math.pow(10, bottom));
            max.accept(Math.pow(10, Math.max(bottom + 1, Math.ceil(Math.log10(range.getMax())))));
        }
    }

    private static DoubleSummaryStatistics range(Results results, Axis axis) {
        return DoubleStream.of(results.filter(axis::shows).numbers(axis.column()))
                .summaryStatistics();
    }

    private static void guide(XYSeries series) {
        series.setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.DASH_DASH);
        series.setLineColor(Color.GRAY);
    }
}
