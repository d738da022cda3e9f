package io.resolvent.bench.qp;

import io.resolvent.datasets.Mps;
import io.resolvent.qp.QuadraticProgram;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Timer;
import java.util.TimerTask;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;

/** Solves one file with ojAlgo, presolve included, and prints a {@link Claim}. It has a JVM of its own, so that it can be ended. */
public final class OjAlgoPeer {
    private static final double WARM_UP_SECONDS = 0.5;
    private static final long WATCH_MILLIS = 100;

    private OjAlgoPeer() {}

    /** Takes the file, and the limit in CPU seconds. */
    public static void main(String[] arguments) throws IOException {
        QuadraticProgram program = Mps.read(Path.of(arguments[0])).program();
        PrintStream out = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        haltAfter(Double.parseDouble(arguments[1]), out);
        try {
            out.println(CpuClock.fastest(WARM_UP_SECONDS, () -> solve(program)).print());
        } catch (RuntimeException | OutOfMemoryError failure) {
            out.println("FAILED");
        }
        out.flush();
        Runtime.getRuntime().halt(0);
    }

    private static void haltAfter(double limit, PrintStream out) {
        CpuClock clock = new CpuClock();
        TimerTask watch = new TimerTask() {
            @Override
            public void run() {
                if (clock.seconds() > limit) {
                    out.println("TIME_LIMIT");
                    out.flush();
                    Runtime.getRuntime().halt(0);
                }
            }
        };
        new Timer(true).schedule(watch, WATCH_MILLIS, WATCH_MILLIS);
    }

    private static Claim solve(QuadraticProgram program) {
        ExpressionsBasedModel model = model(program);
        CpuClock clock = new CpuClock();
        Optimisation.Result result = model.minimise();
        String status = switch (result.getState()) {
            case INFEASIBLE -> "INFEASIBLE";
            case UNBOUNDED -> "DUAL_INFEASIBLE";
            default -> "SOLVED";
        };
        return new Claim(status, clock.seconds(), result.toRawCopy1D(), new double[0]);
    }

    private static ExpressionsBasedModel model(QuadraticProgram program) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        double[] linear = program.linear();
        double[] lower = program.lowerBounds();
        double[] upper = program.upperBounds();
        Expression objective = model.addExpression().weight(1);
        for (int j = 0; j < linear.length; j++) {
            bound(model.addVariable(), lower[j], upper[j]);
            objective.set(j, linear[j]);
        }
        program.quadratic().forEach((i, j, value) -> objective.set(i, j, value / 2));
        double[] rowLower = program.rowLowerBounds();
        double[] rowUpper = program.rowUpperBounds();
        Expression[] rows = new Expression[program.rows()];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = model.addExpression();
            bound(rows[i], rowLower[i], rowUpper[i]);
        }
        program.constraints().forEach((i, j, value) -> rows[i].set(j, value));
        return model;
    }

    private static void bound(ModelEntity<?> entity, double lower, double upper) {
        if (Double.isFinite(lower)) {
            entity.lower(lower);
        }
        if (Double.isFinite(upper)) {
            entity.upper(upper);
        }
    }
}
