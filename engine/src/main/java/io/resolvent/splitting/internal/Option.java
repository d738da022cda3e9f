package io.resolvent.splitting.internal;

import io.resolvent.metric.Metric;
import io.resolvent.proximal.Certificate;
import io.resolvent.splitting.BlockSolver;
import io.resolvent.splitting.SubproblemSolver;
import java.util.List;

/**
 * A parameter that a method may have.
 *
 * @param name what a refusal calls it
 * @param <T> the type of its value
 */
public record Option<T>(String name) {
    public static final Option<Double> ERROR_TOLERANCE = new Option<>("error tolerance");
    public static final Option<Double> SUBPROBLEM_TOLERANCE = new Option<>("subproblem tolerance");
    public static final Option<SubproblemSolver> SUBPROBLEM_SOLVER = new Option<>("subproblem solver");
    public static final Option<Double> STEP_SIZE = new Option<>("step size");
    public static final Option<Double> RELAXATION = new Option<>("relaxation");
    public static final Option<List<Metric>> METRIC = new Option<>("metric");
    public static final Option<Metric> PENALTY = new Option<>("penalty");
    public static final Option<List<Metric>> PROXIMAL_TERMS = new Option<>("proximal terms");
    public static final Option<Double> CHANGE_BOUND = new Option<>("bound on the metric's change");
    public static final Option<List<BlockSolver>> BLOCK_SOLVERS = new Option<>("block solvers");
    public static final Option<Boolean> SWAPPED = new Option<>("swapped variant");
    public static final Option<Double> IMPLICIT_SHARE = new Option<>("implicit share");
    public static final Option<Boolean> EXTRAGRADIENT_UPDATE = new Option<>("choice of update");
    public static final Option<Boolean> RESTARTS = new Option<>("restarts");
    public static final Option<Certificate.Kind> STOPS_ON = new Option<>("certificate to stop on");

    @SuppressWarnings("unchecked") // Options stores only a T under an Option<T>.
    T cast(Object value) {
        return (T) value;
    }
}
