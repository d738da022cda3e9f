package io.resolvent.solve.internal;

import io.resolvent.solve.Result;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;

/** One solve, for Flight Recorder. */
@Name("io.resolvent.Solve")
@Label("Solve")
@Description("One solve, from its start to its status")
@Category("Resolvent")
final class SolveEvent extends Event {
    @Label("Method")
    String method = "";

    @Label("Status")
    String status = "";

    @Label("Iterations")
    int iterations;

    @Label("Residual")
    double residual;

    void commit(Result result) {
        method = result.method();
        status = result.status().name();
        iterations = result.iterations();
        residual = result.residual();
        commit();
    }
}
