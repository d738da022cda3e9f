package io.resolvent.splitting.internal.auto;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Resolvent;
import io.resolvent.operator.internal.Structure;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.TestSchedule;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.splitting.SubproblemSolver;
import io.resolvent.splitting.internal.form.Form;
import io.resolvent.splitting.internal.form.Geometry;
import io.resolvent.splitting.internal.form.PrimalDualForm;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The default method, for problems whose single-valued parts are affine and whose resolvents are exact. It translates the
 * problem's blocks to a {@link BoundProblem}, lets a {@link Changeover} iterate on that, and says when a test is due.
 *
 * <p>Its certificate has the blocks of the named method that it stands in for: {@code (x, b)} for a sum, and otherwise those
 * of an ADMM.
 */
public final class Automatic implements Step, TestSchedule {
    /** A test of a point costs about this many steps with products. */
    private static final double TEST_COST = 10;

    private final Form form;
    private final BoundProblem problem;
    private final Changeover changeover;
    private final VectorOps vectors;
    private final Triple triple;
    private @Nullable Changeover earlier;
    private double nextTest;
    private boolean due;

    private Automatic(Form form, BoundProblem problem, SubproblemSolver choice) {
        this.form = form;
        this.problem = problem;
        vectors = problem.vectors;
        changeover = new Changeover(problem, choice);
        BoundProblem.Block x = problem.primal;
        BoundProblem.Block y = problem.dual;
        if (form instanceof Form.Constrained) {
            triple = new Triple(form.sizes());
        } else if (form instanceof Form.Sum) {
            triple = new Triple(new double[][] {x.point, isVariationalInequality() ? new double[x.size()] : y.point});
        } else {
            triple = new Triple(new double[][] {x.point, y.element, y.point});
        }
    }

    /** Returns whether a problem has the form that this method takes. Its resolvents may still prove inexact. */
    public static boolean takes(Form form) {
        if (!PrimalDualForm.states(form)) {
            return false;
        }
        MonotoneMap smooth = form instanceof Form.Constrained
                ? null
                : PrimalDualForm.of(form).smooth();
        return smooth == null || Structure.affine(smooth) != null;
    }

    /** Returns the sizes of the certificate's blocks. */
    public static int[] sizes(Form form) {
        int[] sizes = form.sizes();
        return sizes.length == 3 || form instanceof Form.Sum ? sizes : new int[] {sizes[0], sizes[1], sizes[1]};
    }

    /** Sets the method up on a problem that it {@link #takes}, or returns null if a resolvent is an inner iteration. */
    public static @Nullable Automatic bind(Form form, Geometry geometry, Binder binder, SubproblemSolver choice) {
        Resolvent primal = binder.resolvent(geometry.form().primal());
        Resolvent dual = binder.resolvent(geometry.form().dual());
        return primal.isExact() && dual.isExact()
                ? new Automatic(form, new BoundProblem(geometry, primal, dual, binder), choice)
                : null;
    }

    /** Lets the next solve, if its start is warm, go on with the method and the metric that another has ended with. */
    public void follow(Automatic other) {
        earlier = other.changeover;
    }

    /** Returns the name of the iteration that ran last. */
    public String name() {
        return changeover.running().name();
    }

    @Override
    public void start(double[][] blocks) {
        int last = blocks.length - 1;
        for (int b = 0, at = 0; b < last; at += blocks[b++].length) {
            System.arraycopy(blocks[b], 0, problem.primal.point, at, blocks[b].length);
        }
        System.arraycopy(blocks[last], 0, problem.dual.point, 0, problem.dual.size());
        problem.primal.resolvent.reset();
        problem.dual.resolvent.reset();
        Changeover followed = Triple.norm(vectors, blocks) > 0 ? earlier : null;
        earlier = null;
        nextTest = 0;
        due = false;

        changeover.start(followed);
    }

    @Override
    public boolean advance() {
        if (due) {
            changeover.review();
        }
        changeover.step();
        due = changeover.work() >= nextTest;
        return true;
    }

    @Override
    public boolean isDue() {
        return due;
    }

    @Override
    public double effort(int iterations) {
        return changeover.work() / problem.productWork;
    }

    @Override
    public void review(double shortfall) {
        changeover.record(shortfall);
        if (due) {
            double work = changeover.work();
            // This spacing evens out the cost of the tests and that of stopping late.
            double spacing = Math.sqrt(2 * TEST_COST * problem.productWork * work);
            double left = shortfall > 1 ? changeover.workLeft() : spacing;
            nextTest = work + Math.min(Math.max(left, spacing / 2), 1.5 * spacing);
        }
    }

    @Override
    public Triple certify() {
        changeover.running().certify();
        BoundProblem.Block x = problem.primal;
        BoundProblem.Block y = problem.dual;
        int last = triple.point.length - 1;
        if (form instanceof Form.Constrained) {
            split(x.point, triple.point);
            split(x.residual, triple.value);
            vectors.copy(y.point, triple.point[last]);
        } else {
            vectors.copy(x.residual, triple.value[0]);
        }
        if (isVariationalInequality()) {
            vectors.combine(1, x.residual, -1, x.element, triple.point[last]);
        }
        vectors.copy(y.residual, triple.value[last]);
        // The one step at which the rounding of the point would hide as much of the residual as it does in the metric.
        double step = Triple.norm(vectors, triple.point) / changeover.running().weightedSize();
        triple.stepSize = step > 0 && Double.isFinite(step) ? step : 1;
        return triple;
    }

    @Override
    public double[][] estimate() {
        return form instanceof Form.Constrained || form instanceof Form.Sum ? certify().point : triple.point;
    }

    @Override
    public int[] sizes() {
        return triple.sizes();
    }

    @Override
    public void describe(Map<String, String> details) {
        changeover.describe(details);
    }

    private boolean isVariationalInequality() {
        return form instanceof Form.Sum && problem.dual.size() == 0;
    }

    private static void split(double[] whole, double[][] blocks) {
        System.arraycopy(whole, 0, blocks[0], 0, blocks[0].length);
        System.arraycopy(whole, blocks[0].length, blocks[1], 0, blocks[1].length);
    }
}
