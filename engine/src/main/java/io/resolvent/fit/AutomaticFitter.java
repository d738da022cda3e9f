package io.resolvent.fit;

import io.resolvent.fit.internal.Design;
import io.resolvent.fit.internal.DualAscentFitter;
import io.resolvent.fit.internal.Fitter;
import io.resolvent.fit.internal.LowerBound;
import io.resolvent.fit.internal.Penalty;
import io.resolvent.fit.internal.RowLoss;
import io.resolvent.fit.internal.interior.InteriorFitter;
import io.resolvent.fit.internal.newton.NewtonFitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The default method: a sequence of methods, from the fastest to the most robust, of which each runs while it halves the
 * duality gap at its own pace. For the hinge loss Newton's also gives way once it has cost half of what the interior-point method would. That
 * needs a factorisation which may be refused, so Newton's comes again after it.
 */
final class AutomaticFitter implements Fitter {
    /** From so many coefficients on, the Newton systems of the hinge loss cost more than many passes over the rows. */
    private static final int WIDE = 500;

    /** Up to so many products for the normal equations, twice the precision costs no more than a sparse factorisation. */
    private static final double FEW_PRODUCTS = 2e6;

    private static final int ASCENT_PATIENCE = 8;
    private static final int NEWTON_PATIENCE = 40;
    private static final int MULTIPLIER_PATIENCE = 100;
    private static final int UNTIL_STUCK = Integer.MAX_VALUE;

    /** A method, which is built when it is first needed, and the steps within which it must halve the gap. */
    private static final class Stage {
        private final Supplier<Fitter> factory;
        private final int patience;
        private @Nullable Fitter method;

        Stage(Supplier<Fitter> factory, int patience) {
            this.factory = factory;
            this.patience = patience;
        }

        Fitter method() {
            if (method == null) {
                method = factory.get();
            }
            return method;
        }
    }

    private final List<Stage> stages = new ArrayList<>();

    /** The place of Newton's method, which only dual ascent comes before. */
    private final int newtonStage;

    private final double mostNewtonWork;

    private Penalty penalty = new Penalty(0, 0, 0);
    private int first;
    private int current;
    private LowerBound bound = new LowerBound(0);
    private boolean stuck;
    private double gapToHalve;
    private int stepsSinceHalving;

    AutomaticFitter(Design design, Objective objective) {
        RowLoss loss = RowLoss.of(objective);
        boolean hinge = objective.loss() == Loss.HINGE;
        if (hinge && design.columns() > WIDE) {
            stages.add(new Stage(() -> new DualAscentFitter(design), ASCENT_PATIENCE));
        }
        newtonStage = stages.size();
        mostNewtonWork = hinge ? InteriorFitter.expectedWork(design) / 2 : Double.POSITIVE_INFINITY;
        Stage newton = new Stage(() -> new NewtonFitter(design, loss), hinge ? MULTIPLIER_PATIENCE : NEWTON_PATIENCE);
        stages.add(newton);
        double entriesARow = (double) design.matrix().entries() / design.rows();
        if (design.rows() * entriesARow * entriesARow / 2 + Math.pow(design.columns(), 3) / 6 > FEW_PRODUCTS) {
            stages.add(new Stage(() -> InteriorFitter.sparse(design, loss), UNTIL_STUCK));
        }
        stages.add(new Stage(() -> InteriorFitter.extended(design, loss), UNTIL_STUCK));
        stages.add(new Stage(newton::method, UNTIL_STUCK));
    }

    @Override
    public String name() {
        return method().name();
    }

    @Override
    public void start(Start start) {
        penalty = start.penalty();
        bound = start.bound();
        int last = current;
        // Dual ascent needs an L2 penalty, and on a path it gets no second chance.
        first = penalty.l2() > 0 && (!start.resume() || last == 0) ? 0 : newtonStage;
        enter(first);
        method().start(new Start(penalty, start.coefficients(), start.resume() && first == last, bound));
    }

    @Override
    public boolean advance() {
        double gap = bound.gap();
        if (gap < gapToHalve / 2) {
            gapToHalve = gap;
            stepsSinceHalving = 0;
        }
        if (hasNext() && givesWay()) {
            double[] reached = method().coefficients();
            enter(current + 1);
            method().start(new Start(penalty, reached, false, bound));
        }
        stepsSinceHalving++;
        stuck = !method().advance();
        return !stuck || hasNext();
    }

    @Override
    public double[] coefficients() {
        return method().coefficients();
    }

    @Override
    public double objective() {
        return method().objective();
    }

    @Override
    public double exactObjective() {
        return method().exactObjective();
    }

    @Override
    public void raise(LowerBound lowerBound) {
        method().raise(lowerBound);
    }

    @Override
    public boolean hasSettledZeros() {
        return method().hasSettledZeros();
    }

    @Override
    public void describe(Map<String, String> details) {
        stages.subList(first, current + 1).forEach(stage -> stage.method().describe(details));
    }

    private Fitter method() {
        return stages.get(current).method();
    }

    private boolean givesWay() {
        return stuck || stepsSinceHalving >= stages.get(current).patience || method().work() > mostNewtonWork;
    }

    private boolean hasNext() {
        return current + 1 < stages.size();
    }

    private void enter(int stage) {
        current = stage;
        stuck = false;
        gapToHalve = Double.POSITIVE_INFINITY;
        stepsSinceHalving = 0;
    }
}
