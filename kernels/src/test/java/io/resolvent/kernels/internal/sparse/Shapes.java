package io.resolvent.kernels.internal.sparse;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.internal.storage.Csr;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Named;

/** Seeded matrices that between them reach every layout and its edges. */
public final class Shapes {
    private Shapes() {}

    public static List<Named<Csr>> square() {
        List<Named<Csr>> shapes = new ArrayList<>();
        for (int n : new int[] {0, 1, 2, 7, 8, 9, 31, 32, 33, 63, 65, 130}) {
            shapes.add(Named.of("dense " + n, where(n, n, (i, j) -> true)));
            shapes.add(Named.of("tridiagonal " + n, where(n, n, (i, j) -> Math.abs(i - j) <= 1)));
        }
        shapes.add(Named.of("no entries", where(50, 50, (i, j) -> false)));
        shapes.add(Named.of("empty rows", where(300, 300, (i, j) -> i % 3 == 0 && (i * 7 + j) % 11 == 0)));
        shapes.add(Named.of("one dense row", where(400, 400, (i, j) -> i == 200 || i - j == 0)));
        shapes.add(Named.of("one scattered row", where(900, 900, (i, j) -> (i == 5 && j % 2 == 0) || i + j == 899)));
        shapes.add(Named.of("lower arrow", lowerArrow(1101)));
        shapes.add(Named.of("upper triangle with holes", where(701, 701, (i, j) -> j >= i && (i + 2 * j) % 97 != 0)));
        shapes.add(Named.of("wide band", where(600, 600, (i, j) -> Math.abs(i - j) < 90)));
        shapes.add(Named.of("blocks", blocks()));
        shapes.add(Named.of("stencil", stencil(141)));
        shapes.add(Named.of("random", random(3000, 3000, 9)));
        shapes.add(Named.of("random with wide levels", random(70_000, 70_000, 10)));
        return shapes;
    }

    public static List<Named<Csr>> all() {
        List<Named<Csr>> shapes = square();
        shapes.add(Named.of("no columns", where(9, 0, (i, j) -> true)));
        shapes.add(Named.of("flat and dense", where(37, 1500, (i, j) -> !j.equals(i))));
        shapes.add(Named.of("tall", random(5000, 13, 3)));
        shapes.add(Named.of("band that leaves the matrix", where(200, 150, (i, j) -> Math.abs(i - j) <= 2)));
        for (int length = 1; length <= 9; length++) {
            shapes.add(Named.of("stencils of " + length, stencilsInTurns(length)));
        }
        shapes.add(Named.of("transposed stencils", Csr.of(stencilsInTurns(3).transpose())));
        return shapes;
    }

    /** Two stencils with constant coefficients that take turns, with a few rows left out. */
    public static Csr stencilsInTurns(int length) {
        CsrBuilder builder = CsrMatrix.builder(1000, 1200);
        for (int i = 0; i < 1000; i++) {
            for (int k = 0; k < length && i % 301 != 300; k++) {
                builder.add(i, i / 2 + k * (i % 2 == 0 ? 37 : 61), 0.3 * k - 1 + i % 2);
            }
        }
        return Csr.of(builder.build());
    }

    public static Csr lowerArrow(int n) {
        return where(n, n, (i, j) -> j <= i || j == n - 1);
    }

    public static Csr blocks() {
        return where(603, 603, (i, j) -> (i / 6 * 31 + j / 3 * 17) % 23 == 0);
    }

    public static Csr stencil(int side) {
        int n = side * side;
        Random random = new Random(side);
        CsrBuilder builder = CsrMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, 4);
            for (int j : new int[] {i - side, i % side > 0 ? i - 1 : -1, (i + 1) % side > 0 ? i + 1 : -1, i + side}) {
                if (j >= 0 && j < n) {
                    builder.add(i, j, -random.nextDouble());
                }
            }
        }
        return Csr.of(builder.build());
    }

    public static Csr random(int rows, int columns, int meanLength) {
        Random random = new Random(rows);
        CsrBuilder builder = CsrMatrix.builder(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int k = random.nextInt(2 * meanLength); k > 0; k--) {
                builder.add(i, random.nextInt(columns), random.nextDouble(-1, 1));
            }
        }
        return Csr.of(builder.build());
    }

    public static Csr withOtherValues(Csr matrix) {
        return matrix.withValues(vector(matrix.entries(), 99));
    }

    public static double[] vector(int length, long seed) {
        return new Random(seed).doubles(length, -1, 1).toArray();
    }

    public static Csr where(int rows, int columns, BiPredicate<Integer, Integer> stored) {
        Random random = new Random(rows);
        CsrBuilder builder = CsrMatrix.builder(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                if (stored.test(i, j)) {
                    builder.add(i, j, random.nextDouble(-1, 1));
                }
            }
        }
        return Csr.of(builder.build());
    }
}
