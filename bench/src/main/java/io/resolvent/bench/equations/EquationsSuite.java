package io.resolvent.bench.equations;

import io.resolvent.bench.harness.Axis;
import io.resolvent.bench.harness.Peer;
import io.resolvent.bench.harness.Plots;
import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Run;
import io.resolvent.bench.harness.Statistics;
import io.resolvent.bench.harness.Suite;
import io.resolvent.bench.harness.Timing;
import io.resolvent.datasets.Family;
import io.resolvent.datasets.MatrixMarket;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Warm set-up and solve of {@code H z + w ∘ z³ = b} by the default method, beside PETSc's best configuration. */
public final class EquationsSuite implements Suite {
    private static final String PETSC = "petsc";
    private static final String ONE_THREAD = "resolvent, 1 thread";
    private static final String TWO_THREADS = "resolvent, 2 threads";
    private static final String LINEAR_SOLVER = "linear solver";
    private static final String DEBIAN_PETSC = "/usr/lib/petscdir/petsc3.18/x86_64-linux-gnu-real";

    private static final List<Map.Entry<Family, Integer>> GENERATED = List.of(
            Map.entry(Family.LOWER_ARROW_RANDOM, 1_900),
            Map.entry(Family.CONVECTION_DIFFUSION_2D, 40_000),
            Map.entry(Family.CONVECTION_DOMINATED_2D, 40_000),
            Map.entry(Family.CONVECTION_DIFFUSION_3D, 27_000),
            Map.entry(Family.CONVECTION_DOMINATED_3D, 27_000));

    private static final List<String> MONOTONE_MATRICES = List.of(
            "1138_bus",
            "add32",
            "bcsstk09",
            "bcsstk13",
            "bcsstk18",
            "bcsstk21",
            "cage9",
            "gr_30_30",
            "msc01050",
            "nos7",
            "pde2961",
            "s1rmt3m1");

    @Override
    public String description() {
        return "Nonlinear equations: the default method against PETSc SNES";
    }

    @Override
    public void run(Run run) throws IOException {
        String petscDirectory = System.getenv().getOrDefault("PETSC_DIR", DEBIAN_PETSC);
        Optional<Peer> petsc = run.peers()
                .python(
                        "petsc_equations.py",
                        "petsc4py",
                        "python3-petsc4py-real",
                        Map.of("PETSC_DIR", petscDirectory, "OMP_NUM_THREADS", "1"));
        for (Map.Entry<Family, Integer> entry : GENERATED) {
            Family family = entry.getKey();
            run.measure(family.label(), () -> compare(CubicProblem.of(family.generate(entry.getValue())), run, petsc));
        }
        run.measure(
                "stiff-diffusion-2d",
                () -> compare(CubicProblem.stiff(Family.CONVECTION_DIFFUSION_2D.generate(40_000), 2), run, petsc));
        run.measure(
                "stiff-diffusion-3d",
                () -> compare(CubicProblem.stiff(Family.CONVECTION_DIFFUSION_3D.generate(27_000), 3), run, petsc));
        for (String name : MONOTONE_MATRICES) {
            run.measure(name, () -> {
                Path file = run.data("matrices/" + name + ".mtx.gz");
                return compare(CubicProblem.of(MatrixMarket.read(file)), run, petsc);
            });
        }
    }

    @Override
    public void report(Results results, Report report) throws IOException {
        Results compared = results.speedUpOver(PETSC);
        report.table(compared, Row.CASE, "n", Row.SUBJECT, Row.SECONDS, Results.SPEED_UP, "iterations", LINEAR_SOLVER);
        for (String subject : List.of(ONE_THREAD, TWO_THREADS)) {
            double[] speedUps = compared.where(Row.SUBJECT, subject).numbers(Results.SPEED_UP);
            if (speedUps.length > 0) {
                report.figure(subject + ": geometric mean speed-up over PETSc", Statistics.geometricMean(speedUps));
                report.figure(
                        subject + ": least speed-up",
                        Arrays.stream(speedUps).min().orElseThrow());
            }
        }
        Results ours = compared.filter(row -> !row.subject().equals(PETSC));
        report.plot(
                "equations-petsc",
                Plots.bars("Set-up and solve against PETSc's best", ours, Axis.linear(Results.SPEED_UP, "speed-up")));
    }

    private static List<Row> compare(CubicProblem problem, Run run, Optional<Peer> petsc) throws IOException {
        double budget = run.option("seconds", 0.5);
        Settings one = Settings.builder().threads(1).build();
        Settings two = Settings.builder().threads(2).build();
        double[] z = new double[problem.size()];
        double[] seconds = new Timing(run.option("warm-up", 1), budget, 5)
                .medians(() -> problem.solve(one, z), () -> problem.solve(two, z));
        Result result = problem.solve(one, z);
        if (!(problem.residual(z) <= problem.target())) {
            throw new IllegalStateException("the answer fails its check: " + result);
        }
        List<Row> rows = new ArrayList<>();
        rows.add(row(ONE_THREAD, seconds[0], result).with("n", problem.size()));
        rows.add(row(TWO_THREADS, seconds[1], result).with("n", problem.size()));
        if (petsc.isPresent()) {
            rows.addAll(petsc.get().rows(problem.writeTo(run.scratch("cubic.bin")), problem.target(), budget / 4));
        }
        return rows;
    }

    private static Row row(String subject, double seconds, Result result) {
        return Row.of(subject)
                .with(Row.SECONDS, seconds)
                .with("iterations", result.iterations())
                .with(LINEAR_SOLVER, result.details().getOrDefault(LINEAR_SOLVER, ""));
    }
}
