package io.resolvent.bench.factor;

import io.resolvent.bench.harness.Axis;
import io.resolvent.bench.harness.Peer;
import io.resolvent.bench.harness.Plots;
import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Run;
import io.resolvent.bench.harness.Suite;
import io.resolvent.bench.harness.Timing;
import io.resolvent.datasets.MatrixMarket;
import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.direct.Analysis;
import io.resolvent.kernels.internal.direct.Factorization;
import io.resolvent.kernels.internal.storage.Csr;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Analyses, factors and solves with symmetric positive definite matrices, of which both sides get the lower triangle.
 * The main time is that of the numeric factorisation.
 */
public final class FactorSuite implements Suite {
    private static final String EIGEN = "eigen";
    private static final List<String> MATRICES = List.of("1138_bus", "bcsstk13", "bcsstk18", "s1rmt3m1");

    @Override
    public String description() {
        return "Sparse LDL' against Eigen's SimplicialLDLT";
    }

    @Override
    public void run(Run run) throws IOException {
        Optional<Peer> eigen = run.peers().cpp("eigen_ldlt.cpp", "libeigen3-dev");
        for (String name : MATRICES) {
            run.measure(name, () -> compare(run, eigen, MatrixMarket.read(run.data("matrices/" + name + ".mtx.gz"))));
        }
        run.measure("grid-300x300", () -> compare(run, eigen, laplacian(300, 2)));
        run.measure("grid-30x30x30", () -> compare(run, eigen, laplacian(30, 3)));
    }

    @Override
    public void report(Results results, Report report) throws IOException {
        Results compared = results.speedUpOver(EIGEN);
        report.table(compared);
        Results ours = compared.filter(row -> !row.subject().equals(EIGEN));
        report.plot("speed-up", Plots.bars("Numeric LDL'", ours, Axis.linear(Results.SPEED_UP, "speed-up over Eigen")));
    }

    private static List<Row> compare(Run run, Optional<Peer> eigen, CsrMatrix matrix) throws IOException {
        double seconds = run.option("seconds", 0.4);
        Timing timing = new Timing(2 * seconds, seconds, 3);
        Csr lower = lowerTriangle(matrix);
        List<Row> rows = new ArrayList<>();
        if (eigen.isPresent()) {
            Path file = run.scratch("lower.mtx");
            MatrixMarket.write(lower, file);
            rows.addAll(eigen.get().rows(file, seconds));
        }
        try (Workspace one = new Workspace(Kernels.VECTOR, 1);
                Workspace two = new Workspace(Kernels.VECTOR, 2)) {
            Analysis analysis = Analysis.of(lower, one);
            Factorization serial = Factorization.definite(analysis, one);
            Factorization parallel = Factorization.definite(analysis, two);
            double[] factor = timing.medians(() -> serial.factor(lower.value), () -> parallel.factor(lower.value));
            double[] x = new double[matrix.rows()];
            double[] b = new double[matrix.rows()];
            Arrays.fill(x, 1);
            matrix.multiply(x, b);
            rows.add(row("1 thread", factor[0], analysis)
                    .with("analyse", timing.median(() -> Factorization.definite(Analysis.of(lower, one), one)))
                    .with("solve", timing.median(() -> serial.solve(b, x)))
                    .with("residual", relativeResidual(matrix, x, b, one)));
            rows.add(row("2 threads", factor[1], analysis));
        }
        return rows;
    }

    private static Row row(String subject, double seconds, Analysis analysis) {
        return Row.of(subject)
                .with(Row.SECONDS, seconds)
                .with("entries", analysis.factorEntries())
                .with("gflops", analysis.ldlFlops() / seconds / 1e9);
    }

    private static double relativeResidual(CsrMatrix matrix, double[] x, double[] b, Workspace workspace) {
        double[] product = new double[b.length];
        matrix.multiply(x, product);
        return Math.sqrt(workspace.vectors().squaredDistance(product, b))
                / workspace.vectors().norm(b);
    }

    private static Csr lowerTriangle(CsrMatrix matrix) {
        CsrBuilder lower = CsrMatrix.builder(matrix.rows(), matrix.rows());
        matrix.forEach((i, j, value) -> {
            if (j <= i) {
                lower.add(i, j, value);
            }
        });
        return Csr.of(lower.build());
    }

    private static CsrMatrix laplacian(int side, int dimensions) {
        int n = (int) Math.round(Math.pow(side, dimensions));
        CsrBuilder grid = CsrMatrix.builder(n, n);
        for (int stride = 1; stride < n; stride *= side) {
            for (int i = 0; i < n; i++) {
                grid.add(i, i, 2);
                if (i / stride % side > 0) {
                    grid.add(i, i - stride, -1).add(i - stride, i, -1);
                }
            }
        }
        return grid.build();
    }
}
