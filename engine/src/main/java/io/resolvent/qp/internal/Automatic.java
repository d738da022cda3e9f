package io.resolvent.qp.internal;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.direct.Analysis;
import java.util.List;
import java.util.Map;

/**
 * The default: active-set steps while a warm start makes them pay, then the interior path; or, where their factor is too
 * large, the restarted primal-dual method.
 */
final class Automatic implements Stepper {
    private final ScaledProgram program;
    private final Tolerance tolerance;
    private final Workspace workspace;
    private final FactorBudget budget;

    /** Each takes over when the one before it gives up. The first needs a warm start, unless it is the only one. */
    private List<Stepper> stages = List.of();

    private int stage;

    Automatic(ScaledProgram program, Tolerance tolerance, Workspace workspace, FactorBudget budget) {
        this.program = program;
        this.tolerance = tolerance;
        this.workspace = workspace;
        this.budget = budget;
    }

    @Override
    public String name() {
        return stages.isEmpty() ? "auto" : running().name();
    }

    @Override
    public void start(double[] point) {
        if (stages.isEmpty()) {
            stages = chooseStages();
        }
        boolean cold = Norms.largest(point, 0, point.length) == 0;
        stage = cold && stages.size() > 1 ? 1 : 0;
        for (Stepper next : stages.subList(stage, stages.size())) {
            next.start(point);
        }
    }

    @Override
    public boolean step() {
        while (!running().step()) {
            if (stage == stages.size() - 1) {
                return false;
            }
            stage++;
        }
        return true;
    }

    @Override
    public void read(double[] point) {
        running().read(point);
    }

    @Override
    public boolean isFirstOrder() {
        return running().isFirstOrder();
    }

    @Override
    public double unsettled() {
        return running().unsettled();
    }

    @Override
    public void describe(Map<String, String> details) {
        if (!stages.isEmpty()) {
            running().describe(details);
        }
    }

    private Stepper running() {
        return stages.get(stage);
    }

    private List<Stepper> chooseStages() {
        Analysis analysis = KktOrdering.analyse(program, workspace);
        if (!budget.allows(analysis)) {
            return List.of(new RestartedPrimalDual(program, workspace));
        }
        KktSystem system = new KktSystem(program, analysis, workspace);
        return List.of(new ActiveSetNewton(program, system), new InteriorPath(program, system, tolerance));
    }
}
