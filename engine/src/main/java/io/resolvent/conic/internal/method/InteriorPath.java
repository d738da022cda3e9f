package io.resolvent.conic.internal.method;

import io.resolvent.conic.internal.program.Goal;
import io.resolvent.conic.internal.program.ScaledProgram;
import io.resolvent.conic.internal.verdict.Repair;
import io.resolvent.conic.internal.verdict.Tolerance;
import io.resolvent.interior.InteriorCone;
import io.resolvent.interior.InteriorPoint;
import io.resolvent.interior.ProductCone;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.direct.Analysis;
import io.resolvent.kernels.internal.storage.Csr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The proximal method of multipliers, with one step of the {@link InteriorPoint} method for each subproblem.
 *
 * <p>Each subproblem is centred at the current point, so its solution is unique and its Newton matrix quasi-definite
 * whatever the rank of {@code A} and {@code P}. On a program without a solution the steps turn into a certificate.
 */
final class InteriorPath implements ProgramMethod {
    /** Several times what any program needs that the path can solve at all. */
    private static final int MAX_STEPS = 300;

    /** The steps within which some error must halve. */
    private static final int PATIENCE = 24;

    /** An idle step counts this many times once μ has reached its target, or the error has grown by {@link #DIVERGED}. */
    private static final int HOPELESS_WEIGHT = 5;

    private static final double DIVERGED = 1e10;

    /**
     * A start that is smaller than the solution shows as a few short steps in a row, early on, with the residuals' share
     * of the gap above {@code sᵀz} (Wright, 1997, chapter 6). The path then begins again, this much farther inside.
     */
    private static final double SECOND_START = 100;

    private static final int CRAWLING_STEPS = 3;
    private static final int EARLY_STEPS = 12;
    private static final double SHORT_STEP = 0.25;

    /** How much farther inside a path starts that repeats one which never closed its gap. */
    private static final double REPEATED_START = 1e3;

    /** A path that repeats one which did close its gap takes a cost this far above that one's mean for a penalty. */
    private static final double PENALTY = 10;

    /** So many refinements in a step cost more than a larger regularisation does. */
    private static final int LABORIOUS = 2;

    /** The factorisations that one step may spend on finding the right regularisation. */
    private static final int MAX_RETRIES = 4;

    /** The share of the allowed gap below which driving μ down only harms the factor. */
    private static final double LEAST_GAP = 1e-3;

    /** The share of the tolerance that an error may have without the stopping test noticing. */
    private static final double UNNOTICED = 0.01;

    /** An error within this factor of the tolerance may be the best that the method gets. */
    private static final double NEAR = 100;

    private final ScaledProgram program;
    private final KktMatrix matrix;
    private final Tolerance tolerance;
    private final PathPoint at;
    private final PathSystem system;
    private final InteriorPoint core;
    private final PathStart first;
    private final Regularisation regularisation = new Regularisation();

    /** The least so far of the complementarity, the two residuals and {@link #error()}, each up to a factor of 2. */
    private final double[] milestones = new double[4];

    private @Nullable CertificateRepair repair;
    private boolean careful;
    private int revision;
    private int steps;

    private int crawlingSteps;
    private int idleSteps;
    private double leastGap;
    private double costCap;
    private double boost;

    InteriorPath(ScaledProgram program, KktMatrix matrix, Tolerance tolerance, Workspace workspace) {
        this.program = program;
        this.matrix = matrix;
        this.tolerance = tolerance;
        int sides = 2 * program.size;
        at = new PathPoint(program, matrix.cones, sides, workspace);
        system = new PathSystem(program, matrix, at, regularisation, workspace);
        List<InteriorCone> cones = new ArrayList<>(matrix.cones.families);
        cones.add(0, at.sides.cone());
        core = new InteriorPoint(new ProductCone(cones), system, matrix.diagonal.length, sides, workspace);
        core.setSeparateSteps(program.cones.isEmpty());
        core.setPacedResidual(!program.cones.isEmpty());
        core.setMaxCorrectors(correctors(matrix.analysis));
        first = new PathStart(program, matrix, at, core.iterate);
    }

    /** A corrector costs a solve and saves part of a factorisation, so their number follows the ratio (Gondzio, 1996). */
    private static int correctors(Analysis analysis) {
        double solves = analysis.ldlFlops() / (40.0 * analysis.factorEntries() + 400.0 * analysis.size() + 1);
        return solves < 3 ? 2 : solves < 10 ? 3 : 5;
    }

    @Override
    public String name() {
        return "pmm-interior";
    }

    /** Ignores the start: a point near the boundary is a worse one than its own. */
    @Override
    public void start(double[] point) {
        boolean repeats = careful && program.revision() == revision;
        boolean converged = repeats && objectiveError() <= 1;
        costCap = converged ? meanCost() * PENALTY : Double.POSITIVE_INFINITY;
        boost = repeats && !converged ? REPEATED_START : 1;
        revision = program.revision();
        steps = 0;
    }

    @Override
    public boolean advance() {
        if (steps++ == 0) {
            return placeFirstPoint();
        }

        if (error() <= 1 || (!program.cones.isEmpty() && objectiveError() <= 1)) {
            // The stopping test wants more than the method's own measures do, or the residuals fall only with μ.
            leastGap = Math.min(leastGap, LEAST_GAP * core.complementarity() / allowedGap());
        }
        if (crawlingSteps == CRAWLING_STEPS && boost == 1 && steps <= EARLY_STEPS) {
            boost = SECOND_START;
            return placeFirstPoint();
        }
        if (steps > MAX_STEPS || !findDirection()) {
            return false;
        }
        double primal = core.primalStep();
        double dual = core.dualStep();
        if (primal != dual && !mayStepApart(primal, dual)) {
            primal = dual = Math.min(primal, dual);
        }
        boolean crawls =
                Math.min(primal, dual) < SHORT_STEP && at.primalShare - at.dualShare > core.complementarity() / 2;
        crawlingSteps = crawls ? crawlingSteps + 1 : 0;

        core.advance(primal, dual);
        at.advance(core.iterate, core.direction().point, primal, dual);

        return Double.isFinite(core.complementarity() + at.primalShare + at.dualShare) && isProgressing();
    }

    @Override
    public void read(double[] point) {
        System.arraycopy(at.point, 0, point, 0, point.length);
    }

    @Override
    public boolean isFirstOrder() {
        return false;
    }

    /** An objective far below the dual one is how a certificate begins to show. */
    @Override
    public boolean isPromising() {
        double reversedGap = at.primalShare - at.dualShare - core.complementarity();
        return objectiveError() <= (idleSteps > 0 ? NEAR : 1) || reversedGap > Math.abs(at.objective) / 2;
    }

    /** It is the duality gap with no cancellation between the complementarity and the two residuals' shares. */
    @Override
    public double objectiveError() {
        double gap = core.complementarity() + Math.abs(at.primalShare) + Math.abs(at.dualShare);
        return gap == 0 ? 0 : gap / allowedGap();
    }

    /**
     * The residuals count in the units of the data and not against their terms, which a diverging point inflates.
     */
    @Override
    public double error() {
        double residual = Math.max(at.primalError, at.dualError);
        return Math.max(objectiveError(), residual == 0 ? 0 : residual / tolerance.at(1));
    }

    @Override
    public boolean raisePrecision() {
        if (careful) {
            return false;
        }
        careful = true;
        if (matrix.canDouble()) {
            matrix.doublePrecision();
        }
        return true;
    }

    @Override
    public void reset() {
        careful = false;
    }

    @Override
    public Repair repair() {
        if (repair == null) {
            repair = new CertificateRepair(program, matrix);
        }
        return repair;
    }

    @Override
    public void describe(Map<String, String> details) {
        matrix.describe(details);
    }

    private double meanCost() {
        double sum = allowedGap();
        for (int j = 0; j < program.variables; j++) {
            sum += Math.abs(program.linear[j] * at.point[j]);
        }
        return sum / (1 + at.primalSize);
    }

    private boolean placeFirstPoint() {
        matrix.refresh();
        at.ridge = program.goal() == Goal.FEASIBILITY ? 1 : 0;
        at.sides.collect(program.box.lower, program.box.upper);
        matrix.cones.moveTo(at.sides.count());
        double balance = first.place(costCap, boost);
        core.start();
        regularisation.reset(balance);
        Arrays.fill(milestones, Double.POSITIVE_INFINITY);
        idleSteps = crawlingSteps = 0;
        leastGap = LEAST_GAP;

        return !Double.isNaN(balance);
    }

    /** The constant may cancel the rest of the objective, and must then not hide its error. */
    private double allowedGap() {
        if (program.goal() != Goal.OPTIMUM) {
            return tolerance.at(Math.abs(at.objective));
        }
        double left = Math.abs(at.originalObjective + program.original().constant);
        double share = left < Math.abs(at.originalObjective) ? left / Math.abs(at.originalObjective) : 1;
        return tolerance.absolute() * Math.min(1, 1 / program.objectiveUnit())
                + tolerance.relative() * share * Math.abs(at.objective);
    }

    /** A direction may err as much as the point does, or by so little that neither the gap nor the test would notice. */
    private void chooseTolerances() {
        double unnoticed = matrix.isDoubled() ? 0 : UNNOTICED * leastGap / LEAST_GAP;
        double gap = Math.max(core.complementarity(), allowedGap() / 10);
        system.setTolerances(
                Math.max(at.primalError, unnoticed * least(gap / at.dualSize, tolerance.at(1))),
                Math.max(at.dualError, unnoticed * least(gap / at.primalSize, tolerance.at(1))));
    }

    private static double least(double perhapsNaN, double other) {
        return perhapsNaN < other ? perhapsNaN : other;
    }

    /**
     * An ordinary factor limits how far the regularisation can fade, so it fades gently from step to step, and grows while
     * the solves are inaccurate. In doubled precision it fades at once, until it no longer bends the direction.
     */
    private boolean findDirection() {
        chooseTolerances();
        if (!regularisation.fade(10, matrix.isDoubled()) && system.refinements >= LABORIOUS) {
            regularisation.growHarmlessly();
        }
        system.refinements = 0;
        for (int retries = 0; ; retries++) {
            system.lastResort = retries == MAX_RETRIES;
            boolean found = core.findDirection(leastGap * allowedGap());
            system.measure(core.direction());
            if (system.lastResort || (found && !(matrix.isDoubled() && regularisation.fade(1e4, true)))) {
                return found;
            }
            if (!found) {
                regularisation.increase();
            }
        }
    }

    /** Unequal steps leave a multiple of {@code P Δx} in the dual residual, which must not undo what the step removes. */
    private boolean mayStepApart(double primal, double dual) {

        if (program.isLinear() && at.ridge == 0) {
            return true;
        }
        double[] change = core.direction().point;
        Csr own = program.matrix;
        double largest = 0;
        for (int j = 0; j < program.variables; j++) {
            double curvature = at.ridge * change[j];
            for (int e = own.start[j]; e < program.border[j]; e++) {
                curvature += own.value[e] * change[own.column[e]];
            }
            double error = Math.abs((1 - dual) * at.residual[j] + (primal - dual) * curvature);
            largest = error > largest ? error : largest;
        }

        double harmless = core.complementarity() / at.primalSize;
        return largest <= Math.max((1 - Math.min(primal, dual)) * at.dualError, harmless);
    }

    private boolean isProgressing() {
        boolean converged = core.complementarity() <= allowedGap();
        boolean halved = halves(0, converged ? 0 : core.complementarity());
        halved |= halves(1, at.primalError > tolerance.at(1) ? at.primalError : 0);
        halved |= halves(2, at.dualError > tolerance.at(1) ? at.dualError : 0);
        halved |= halves(3, error() > 1 ? error() : 0);
        idleSteps = halved ? 0 : idleSteps + (converged || error() > DIVERGED * milestones[3] ? HOPELESS_WEIGHT : 1);
        return idleSteps <= PATIENCE;
    }

    private boolean halves(int measure, double value) {
        boolean halved = value > 0 && value < milestones[measure] / 2;
        milestones[measure] = halved ? value : milestones[measure];
        return halved;
    }
}
