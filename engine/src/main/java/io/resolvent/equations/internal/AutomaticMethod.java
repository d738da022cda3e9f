package io.resolvent.equations.internal;

import io.resolvent.equations.internal.map.MapSystem;
import io.resolvent.newton.Iterate;
import io.resolvent.newton.SystemMethod;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The default method, which has two strategies.
 *
 * <ol>
 *   <li>{@link ProximalNewton} steps run from the caller's start. They are quick, and nearly always enough.
 *   <li>If they stall, an {@link Continuation} is followed from near the origin. It exists for every monotone problem,
 *       and leads to a solution if there is one, or else to infinity.
 *   <li>Newton steps go on from where the path ends. If they stall again, a last path starts from the best point.
 * </ol>
 */
public final class AutomaticMethod implements SystemMethod {
    private static final int PATHS = 2;

    private final Problem problem;
    private final ProximalSystem system;
    private final ProximalNewton newton;
    private final Iterate best;
    private @Nullable Continuation continuation;

    /** The continuation, while it is in charge. */
    private @Nullable Continuation path;

    private int paths;
    private int pathSteps;

    public AutomaticMethod(Problem problem) {
        this.problem = problem;
        system = new ProximalSystem(problem, problem.system::jacobian);
        newton = new ProximalNewton(problem, system);
        best = new Iterate(problem.size);
    }

    @Override
    public void start(double[] z) {
        path = null;
        paths = pathSteps = 0;
        if (problem.system instanceof MapSystem map) {
            map.allowSearch(problem.box);
        }
        problem.project(z, newton.current.point);
        if (problem.evaluate(newton.current) || retreat(z)) {
            newton.begin(ProximalNewton.FIRST_STEP_SIZE);
        }
        best.copy(problem.vectors, newton.current);
        system.reset();
    }

    /** A start where {@code F} overflows or is undefined is drawn to the origin by ever larger factors, and off the bounds. */
    private boolean retreat(double[] z) {
        for (double share = 0.5; share > 0; share *= share) {
            problem.vectors.scale(share, z, best.point);
            problem.moveInside(best.point, 1, best.point);
            if (problem.evaluate(best)) {
                newton.current.swap(best);
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean advance() {
        boolean goesOn = path == null ? newton.step() : path.step();
        pathSteps += path == null ? 0 : 1;
        if (candidate().residual < best.residual) {
            best.copy(problem.vectors, candidate());
        }
        if (goesOn) {
            return true;
        }
        if (path == null) {
            return beginPath();
        }
        if (path.hasRunOff()) {
            return false;
        }
        newton.current.copy(problem.vectors, path.candidate());
        // The solutions may not be isolated, and the longest steps would wander among them.
        newton.begin(Math.sqrt(ProximalNewton.FIRST_STEP_SIZE));
        path = null;
        return true;
    }

    private boolean beginPath() {
        continuation = continuation == null ? new Continuation(problem, system) : continuation;
        while (path == null && paths < PATHS) {
            path = continuation.begin(paths++ == 0 ? null : best.point) ? continuation : null;
        }
        return path != null;
    }

    /** Returns whether a path has gone half of the way, in digits, to where it counts as having run off. */
    boolean isFarOut() {
        return path != null && path.growth() > Math.sqrt(ProximalNewton.FIRST_STEP_SIZE);
    }

    @Override
    public Iterate candidate() {
        return path == null ? newton.current : path.candidate();
    }

    @Override
    public double stepSize() {
        return path == null ? newton.stepSize() : path.stepSize();
    }

    @Override
    public String name() {
        return problem.bounded ? "semismooth-newton" : "safeguarded-newton";
    }

    @Override
    public int defaultMaxIterations() {
        return 1000;
    }

    /** Each strategy ends by itself. */
    @Override
    public int patience() {
        return Integer.MAX_VALUE;
    }

    @Override
    public void describe(Map<String, String> details) {
        system.describe(details);
        if (pathSteps > 0) {
            details.put("continuation steps", Integer.toString(pathSteps));
        }
    }
}
