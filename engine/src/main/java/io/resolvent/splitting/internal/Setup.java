package io.resolvent.splitting.internal;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.metric.internal.ChangeBudget;
import io.resolvent.metric.internal.Weights;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.Binder;
import io.resolvent.proximal.internal.MetricResolvent;
import io.resolvent.splitting.SubproblemSolver;
import io.resolvent.splitting.internal.subproblem.Subproblems;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * What a method is built from: the workspace, the binders of its operators, and the user's parameters. It notes which
 * parameters the method asks for, so that one which it would ignore can be refused.
 */
public final class Setup {
    private final Options options;
    private final Workspace workspace;
    private final Subproblems subproblems;
    private final Set<Option<?>> asked = new HashSet<>(Set.of(Option.STOPS_ON));

    public Setup(Options options, Workspace workspace) {
        this.options = options;
        this.workspace = workspace;
        subproblems =
                new Subproblems(workspace, option(Option.SUBPROBLEM_SOLVER).orElse(SubproblemSolver.AUTO));
    }

    public <T> Optional<T> option(Option<T> option) {
        asked.add(option);
        return options.get(option);
    }

    public Workspace workspace() {
        return workspace;
    }

    public VectorOps vectors() {
        return workspace.vectors();
    }

    public Subproblems subproblems() {
        return subproblems;
    }

    public Binder binder() {
        return subproblems.binder();
    }

    /** Returns an operator's resolvent in a metric, solved to this relative error if it is iterative. */
    public MetricResolvent resolvent(MonotoneOperator operator, Weights metric, double tolerance) {
        MetricResolvent resolvent = new MetricResolvent(binder().resolvent(operator), metric, workspace);
        resolvent.setTolerance(tolerance);
        return resolvent;
    }

    /** Returns the account of the metric's change, with this bound on a single change. */
    public ChangeBudget budget(double perIteration) {
        return new ChangeBudget(option(Option.CHANGE_BOUND).orElse(ChangeBudget.DEFAULT_TOTAL), perIteration);
    }

    void refuseIgnoredOptions(Algorithm algorithm) {
        for (Option<?> option : options.given()) {
            if (!asked.contains(option)) {
                throw new IllegalArgumentException(algorithm + " has no " + option.name() + " to set");
            }
        }
    }
}
