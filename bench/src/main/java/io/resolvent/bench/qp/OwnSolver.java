package io.resolvent.bench.qp;

import io.resolvent.qp.QpMethod;
import io.resolvent.qp.QpSolver;
import io.resolvent.qp.QuadraticProgram;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;

/** Resolvent on one thread, with a limit on its CPU seconds. */
record OwnSolver(QpMethod method, double tolerance, double limit) {
    Claim solve(QuadraticProgram program) {
        CpuClock clock = new CpuClock();
        Settings settings = Settings.builder()
                .threads(1)
                .tolerance(tolerance)
                .relativeTolerance(tolerance)
                .monitor(progress -> {
                    if (clock.seconds() > limit) {
                        progress.cancel();
                    }
                })
                .build();
        double[] x = new double[program.variables()];
        double[] y = new double[program.rows()];
        try (QpSolver solver = new QpSolver(program, method, settings)) {
            Status status = solver.solve(x, y).status();
            double seconds = clock.seconds();
            return new Claim((seconds > limit ? Status.TIME_LIMIT : status).name(), seconds, x, y);
        }
    }
}
