package io.resolvent.conic.internal.method;

import io.resolvent.conic.internal.program.Goal;
import io.resolvent.conic.internal.program.Norms;
import io.resolvent.conic.internal.program.ProgramData;
import io.resolvent.conic.internal.program.ScaledProgram;
import io.resolvent.conic.internal.verdict.Repair;
import io.resolvent.conic.internal.verdict.Tolerance;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.direct.Analysis;
import io.resolvent.linear.internal.direct.DirectSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The default: active-set steps while a warm start makes them pay, then the interior path; or, where their factor is too
 * large, the restarted primal-dual method. Where the factor fits but is costly, that method is tried before the path, for
 * about as long as three factorisations take: matrices that fill in badly are often well conditioned.
 */
public final class MethodSelection implements ProgramMethod {
    /** A factorisation beyond this many operations costs as much as a first-order method's whole solve. */
    public static final double MOST_FLOPS = 3e11;

    /** The share of that from which a factorisation takes seconds. */
    private static final double COSTLY_SHARE = 0.1;

    private static final int TRIAL_FACTORIZATIONS = 3;

    /** The operations that a factorisation does while a first-order step reads an entry of the matrix or of a vector. */
    private static final int FLOPS_PER_ENTRY = 50;

    private static final int VECTOR_PASSES = 5;

    private final ScaledProgram program;
    private final Tolerance tolerance;
    private final double mostFlops;
    private final Workspace workspace;
    private final ConeRows cones;

    /** Each takes over when the one before it gives up. */
    private final List<ProgramMethod> stages = new ArrayList<>();

    private @Nullable ProgramData plannedFor;
    private @Nullable KktOrdering ordering;
    private @Nullable KktMatrix matrix;
    private @Nullable ProgramMethod activeSet;
    private @Nullable ProgramMethod firstOrder;
    private @Nullable ProgramMethod path;
    private int stage;

    /** Sets up to factor within so many operations. */
    public MethodSelection(ScaledProgram program, Tolerance tolerance, double mostFlops, Workspace workspace) {
        this.program = program;
        this.tolerance = tolerance;
        this.mostFlops = mostFlops;
        this.workspace = workspace;
        cones = new ConeRows(program, workspace);
    }

    @Override
    public String name() {
        return stages.isEmpty() ? "auto" : running().name();
    }

    @Override
    public void reset() {
        stages.clear();
        if (matrix != null && path != null) {
            matrix.reset();
            path.reset();
        }
    }

    @Override
    public void start(double[] point) {
        stages.clear();
        stage = 0;
        plan();
        if (matrix != null && program.cones.isEmpty() && Norms.largest(point, 0, point.length) > 0) {
            activeSet = activeSet == null ? new ActiveSetNewton(program, matrix, workspace) : activeSet;
            stages.add(activeSet);
        }
        if (firstOrder != null && (path == null || program.goal() == Goal.OPTIMUM)) {
            stages.add(firstOrder);
        }
        if (path != null) {
            stages.add(path);
        }
        for (int next = 0; next < stages.size(); next++) {
            stages.get(next).start(point);
        }
    }

    @Override
    public boolean advance() {
        while (!running().advance()) {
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
    public boolean isPromising() {
        return running().isPromising();
    }

    @Override
    public double objectiveError() {
        return running().objectiveError();
    }

    @Override
    public double error() {
        return running().error();
    }

    @Override
    public boolean raisePrecision() {
        return running().raisePrecision();
    }

    @Override
    public @Nullable Repair repair() {
        return running().repair();
    }

    @Override
    public void describe(Map<String, String> details) {
        if (!stages.isEmpty()) {
            running().describe(details);
        }
    }

    private ProgramMethod running() {
        return stages.get(stage);
    }

    /** Orders the matrix and chooses the methods, unless no bound has changed in a way that the order depends on. */
    private void plan() {
        ProgramData data = program.original();
        if (plannedFor != null
                && plannedFor.bounds.equals(data.bounds)
                && plannedFor.rowBounds.equals(data.rowBounds)) {
            return;
        }
        KktOrdering next = new KktOrdering(program, cones.matrix);
        if (ordering == null || !ordering.isSameAs(next)) {
            ordering = null;
            plannedFor = null;
            choose(next.analyse(mostFlops, workspace).orElse(null));
            ordering = next;
        }
        plannedFor = data;
    }

    private void choose(@Nullable Analysis analysis) {
        matrix = null;
        activeSet = firstOrder = path = null;
        if (analysis == null || !DirectSolver.fits(workspace, analysis, true)) {
            firstOrder = Splitting.productsOnly(program, workspace, Long.MAX_VALUE);
            return;
        }
        matrix = new KktMatrix(program, cones, analysis, workspace);
        path = new InteriorPath(program, matrix, tolerance, workspace);
        if (analysis.ldlFlops() > COSTLY_SHARE * mostFlops) {
            double stepFlops = FLOPS_PER_ENTRY * (program.matrix.entries() + (double) VECTOR_PASSES * program.size);
            long steps = (long) (TRIAL_FACTORIZATIONS * analysis.ldlFlops() / stepFlops);
            firstOrder = Splitting.productsOnly(program, workspace, steps);
        }
    }
}
