package io.resolvent.bench.splitting;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.Sets;
import io.resolvent.splitting.SplittingProblem;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Seeded problems. Those that take a number of decades have their rows and columns multiplied by random factors of up to
 * that many powers of ten, up or down, which changes the units and not the problem.
 */
final class Problems {
    private static final int ROW_ENTRIES = 6;

    /** How far from the diagonal a row's entries lie, which keeps a factorisation sparse. */
    private static final int REACH = 30;

    private final Random random = new Random(1);

    /** Returns a program over {@code x ≥ 0} with a planted solution, at which half the bounds and rows are active. */
    SplittingProblem program(int n, boolean quadratic, double decades) {
        double[] rowUnits = units(n, decades);
        double[] columnUnits = units(n, decades);
        CsrMatrix a = scaled(rowUnits, banded(n, n), columnUnits);
        CsrMatrix p = quadratic
                ? scaled(columnUnits, chain(n, 0), columnUnits)
                : CsrMatrix.builder(n, n).build();
        double[] x = vector(n, j -> j % 2 == 0 ? 0 : random.nextDouble(0.5, 1.5) / columnUnits[j]);
        double[] y = vector(n, i -> i % 2 == 0 ? 0 : random.nextDouble(0.5, 1.5) / rowUnits[i]);
        double[] image = times(a, x);
        double[] gradient = times(p, x);
        double[] pull = times(a.transpose(), y);
        double[] q = vector(n, j -> (x[j] == 0 ? columnUnits[j] : 0) - gradient[j] - pull[j]);
        double[] lower = vector(n, i -> i % 4 == 1 ? image[i] : Double.NEGATIVE_INFINITY);
        double[] upper = vector(n, i -> y[i] == 0 ? image[i] + rowUnits[i] : image[i]);
        MonotoneOperator f = quadratic
                ? Sets.nonnegative(n).plus(MonotoneMap.affine(p, q))
                : Sets.nonnegative(n).shift(q);
        return SplittingProblem.composite(f, LinearMap.of(a), Sets.box(lower, upper));
    }

    /** Returns a lasso with twice as many samples as features. */
    SplittingProblem lasso(int n, double decades) {
        double[] rowUnits = units(2 * n, decades);
        double[] columnUnits = units(n, decades);
        CsrMatrix a = scaled(rowUnits, banded(2 * n, n), columnUnits);
        MonotoneOperator loss = Functions.squaredL2(vector(2 * n, i -> 1 / (rowUnits[i] * rowUnits[i])))
                .translate(vector(2 * n, i -> rowUnits[i] * random.nextGaussian()));
        return SplittingProblem.composite(Functions.l1(vector(n, j -> 0.3 * columnUnits[j])), LinearMap.of(a), loss);
    }

    /** Returns the total-variation denoising of a noisy chessboard of about {@code n} pixels. */
    SplittingProblem denoising(int n) {
        int side = (int) Math.sqrt(n);
        double[] image = vector(side * side, p -> (p / side / 8 + p % side / 8) % 2 + 0.2 * random.nextGaussian());
        CsrBuilder differences = CsrMatrix.builder(2 * side * (side - 1), side * side);
        for (int row = 0; row < side * (side - 1); row++) {
            int left = row + row / (side - 1);
            differences.add(row, left, -1).add(row, left + 1, 1);
            differences.add(row + side * (side - 1), row, -1).add(row + side * (side - 1), row + side, 1);
        }
        return SplittingProblem.composite(
                Functions.squaredL2(image.length, 1).translate(image),
                LinearMap.of(differences.build()),
                Functions.l1(2 * side * (side - 1), 0.15));
    }

    /** Returns a game of two players with {@code n} strategies each and a dense payoff. */
    SplittingProblem game(int n) {
        double[][] payoff = IntStream.range(0, n)
                .mapToObj(i -> vector(n, j -> random.nextGaussian()))
                .toArray(double[][]::new);
        return SplittingProblem.saddle(
                Sets.simplex(n, 1), LinearMap.of(CsrMatrix.fromDense(payoff)), Sets.simplex(n, 1));
    }

    /** Returns the variational inequality over {@code x ≥ 0} of an affine map that is no gradient. */
    SplittingProblem inequality(int n) {
        return SplittingProblem.variationalInequality(
                MonotoneMap.affine(chain(n, 1), vector(n, i -> random.nextGaussian())), Sets.nonnegative(n));
    }

    /** Returns {@code M x + q} for a symmetric definite {@code M}, and the diagonal of {@code M}. */
    Equation equation(int n, double decades) {
        double[] units = units(n, decades);
        MonotoneMap map =
                MonotoneMap.affine(scaled(units, chain(n, 0), units), vector(n, i -> units[i] * random.nextGaussian()));
        return new Equation(Sets.nonnegative(n).plus(map), vector(n, i -> units[i] * units[i]));
    }

    /** A complementarity problem, and the squared units of its unknowns. */
    record Equation(MonotoneOperator operator, double[] diagonal) {}

    /**
     * Returns a problem whose every resolvent is a closed form, with {@link #ROW_ENTRIES} entries in each row of its map.
     * With a quadratic, which has three more, it suits the methods that take a map explicitly.
     */
    SplittingProblem firstOrder(int n, boolean quadratic) {
        double[] q = vector(n, i -> random.nextGaussian());
        MonotoneOperator f = quadratic
                ? Sets.nonnegative(n).plus(MonotoneMap.affine(chain(n, 0), q))
                : Functions.elasticNet(n, 0.1, 0.01);
        return SplittingProblem.composite(f, LinearMap.of(banded(n, n)), Sets.box(q, vector(n, i -> q[i] + 1)));
    }

    CsrMatrix banded(int rows, int columns) {
        CsrBuilder matrix = CsrMatrix.builder(rows, columns);
        for (int i = 0; i < rows; i++) {
            int centre = (int) ((long) i * columns / rows);
            matrix.add(i, centre, 1);
            for (int k = 1; k < ROW_ENTRIES; k++) {
                matrix.add(
                        i, Math.floorMod(centre + random.nextInt(-REACH, REACH), columns), random.nextGaussian() / 3);
            }
        }
        return matrix.build();
    }

    /** Returns a second difference, a little regularised, plus a skew first difference. */
    private static CsrMatrix chain(int n, double skew) {
        CsrBuilder matrix = CsrMatrix.builder(n, n).add(0, 0, 2.01);
        for (int i = 1; i < n; i++) {
            matrix.add(i, i, 2.01).add(i, i - 1, -1 - 2 * skew).add(i - 1, i, -1 + 2 * skew);
        }
        return matrix.build();
    }

    /** Powers of two keep a symmetric matrix symmetric to the bit. */
    private double[] units(int n, double decades) {
        return vector(n, i -> Math.scalb(1.0, (int) Math.round(decades * random.nextDouble(-1, 1) / Math.log10(2))));
    }

    private static CsrMatrix scaled(double[] rows, CsrMatrix matrix, double[] columns) {
        CsrBuilder scaled = CsrMatrix.builder(rows.length, columns.length);
        matrix.forEach((i, j, value) -> scaled.add(i, j, rows[i] * value * columns[j]));
        return scaled.build();
    }

    private static double[] times(CsrMatrix matrix, double[] x) {
        double[] product = new double[matrix.rows()];
        matrix.multiply(x, product);
        return product;
    }

    private static double[] vector(int n, IntToDoubleFunction entry) {
        return IntStream.range(0, n).mapToDouble(entry).toArray();
    }
}
