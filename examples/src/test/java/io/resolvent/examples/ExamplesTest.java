package io.resolvent.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrMatrix;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
    @Test
    void theLassoEqualsCoordinateDescentAndFindsTheSpikes() {
        CsrMatrix a = Lasso.measurements();
        double[] b = Lasso.observations(a);
        double[] x = new double[a.columns()];

        assertThat(Lasso.solve(a, b, 0.5, x).isSolved()).isTrue();
        assertThat(x).containsExactly(coordinateDescent(a, b, 0.5), within(1e-6));
        assertThat(IntStream.range(0, x.length).filter(j -> x[j] != 0)).containsExactly(17, 80, 143);
    }

    @Test
    void denoisingClosesItsDualityGapAndNearsTheCleanPicture() {
        int side = 64;
        double[] clean = Pictures.shapes(side);
        double[] noisy = Pictures.withNoise(clean);
        double[] image = noisy.clone();
        double[] y = new double[2 * image.length];
        assertThat(Denoising.solve(side, noisy, image, y).isSolved()).isTrue();

        CsrMatrix gradient = Denoising.gradient(side);
        double[] slopes = new double[y.length];
        gradient.multiply(image, slopes);
        double primal = squaredDistance(image, noisy) / 2;
        for (int i = 0; i < y.length; i += 2) {
            primal += Denoising.LAMBDA * Math.hypot(slopes[i], slopes[i + 1]);
            assertThat(Math.hypot(y[i], y[i + 1])).isLessThanOrEqualTo(Denoising.LAMBDA + 1e-12);
        }
        double[] divergence = new double[image.length];
        gradient.multiplyTransposed(y, divergence);
        double dual = (squaredDistance(noisy, new double[noisy.length]) - squaredDistance(noisy, divergence)) / 2;

        assertThat(primal - dual).isBetween(0.0, 2e-3 * primal);
        assertThat(squaredDistance(image, clean)).isLessThan(squaredDistance(noisy, clean) / 5);
    }

    /** Both mixes leave the other player indifferent, at the value 1/12. */
    @Test
    void theGameHasItsEqualisingStrategies() {
        double[] columnMix = new double[3];
        double[] rowMix = new double[3];

        assertThat(MatrixGame.solve(MatrixGame.PAYOFF, columnMix, rowMix).isSolved())
                .isTrue();
        assertThat(columnMix).containsExactly(new double[] {4 / 12.0, 5 / 12.0, 3 / 12.0}, within(1e-6));
        assertThat(rowMix).containsExactly(new double[] {3 / 12.0, 5 / 12.0, 4 / 12.0}, within(1e-6));
    }

    @Test
    void everyRouteThatIsUsedIsAQuickestOne() {
        double[] flows = new double[8];
        double[] minutes = new double[8];
        assertThat(TrafficEquilibrium.solve(flows, new double[8]).isSolved()).isTrue();
        TrafficEquilibrium.routeMinutes(flows, minutes);

        assertThat(Arrays.stream(flows, 0, 4).sum()).isCloseTo(TrafficEquilibrium.EASTBOUND, within(1e-12));
        assertThat(Arrays.stream(flows, 4, 8).sum()).isCloseTo(TrafficEquilibrium.WESTBOUND, within(1e-12));
        assertThat(Arrays.stream(flows).filter(flow -> flow > 0).count()).isBetween(4L, 7L);
        for (int route = 0; route < 8; route++) {
            double quickest = Arrays.stream(minutes, route / 4 * 4, route / 4 * 4 + 4)
                    .min()
                    .orElseThrow();
            assertThat(flows[route]).isNotNegative();
            assertThat(flows[route] * (minutes[route] - quickest)).isLessThan(1e-5);
        }
    }

    /** On a line of three links the long flow pays three prices, so it gets a third of what the short ones get. */
    @Test
    void theFairRatesAreTheReciprocalsOfThePricesPaid() {
        double[] rates = new double[4];
        double[] prices = new double[3];

        assertThat(FairRates.solve(CsrMatrix.fromDense(FairRates.ROUTING), new double[] {1, 1, 1}, rates, prices)
                        .isSolved())
                .isTrue();
        assertThat(rates).containsExactly(new double[] {0.25, 0.75, 0.75, 0.75}, within(1e-6));
        assertThat(prices).containsExactly(new double[] {4 / 3.0, 4 / 3.0, 4 / 3.0}, within(1e-6));
    }

    @Test
    void everyProgramRunsAndReportsASolvedProblem(@TempDir Path folder) throws IOException {
        String[] args = {folder.resolve("picture.png").toString()};
        PrintStream original = System.out;
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        System.setOut(new PrintStream(output, true, StandardCharsets.UTF_8));
        try {
            Lasso.main(args);
            Denoising.main(args);
            MatrixGame.main(args);
            TrafficEquilibrium.main(args);
            FairRates.main(args);
        } finally {
            System.setOut(original);
        }

        assertThat(output.toString(StandardCharsets.UTF_8).lines().filter(line -> line.startsWith("SOLVED")))
                .hasSize(5);
        BufferedImage picture = ImageIO.read(Path.of(args[0]).toFile());
        assertThat(picture.getWidth()).isGreaterThan(2 * picture.getHeight());
    }

    private static double[] coordinateDescent(CsrMatrix a, double[] b, double lambda) {
        double[][] columns = new double[a.columns()][a.rows()];
        a.forEach((i, j, value) -> columns[j][i] = value);
        double[] x = new double[a.columns()];
        double[] residual = b.clone();
        for (int visit = 0; visit < 500 * x.length; visit++) {
            int j = visit % x.length;
            double curvature = 0;
            double pull = 0;
            for (int i = 0; i < b.length; i++) {
                curvature += columns[j][i] * columns[j][i];
                pull += columns[j][i] * (residual[i] + columns[j][i] * x[j]);
            }
            double change = Math.signum(pull) * Math.max(Math.abs(pull) - lambda, 0) / curvature - x[j];
            x[j] += change;
            Arrays.setAll(residual, i -> residual[i] - change * columns[j][i]);
        }
        return x;
    }

    private static double squaredDistance(double[] x, double[] y) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> (x[i] - y[i]) * (x[i] - y[i]))
                .sum();
    }
}
