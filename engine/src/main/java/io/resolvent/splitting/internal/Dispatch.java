package io.resolvent.splitting.internal;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.metric.Metric;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.internal.Arguments;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Structure;
import io.resolvent.proximal.Certificate;
import io.resolvent.proximal.internal.CertifiedRun;
import io.resolvent.proximal.internal.DeferredStep;
import io.resolvent.proximal.internal.RunPolicy;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.StoppingRule;
import io.resolvent.proximal.internal.TestSchedule;
import io.resolvent.proximal.internal.ToleranceRule;
import io.resolvent.solve.Settings;
import io.resolvent.solve.internal.Driver;
import io.resolvent.splitting.internal.auto.Automatic;
import io.resolvent.splitting.internal.form.Form;
import io.resolvent.splitting.internal.form.Geometry;
import io.resolvent.splitting.internal.form.PrimalDualForm;
import io.resolvent.splitting.internal.form.StochasticEquilibration;
import io.resolvent.splitting.internal.stop.DefaultRule;
import io.resolvent.splitting.internal.subproblem.Subproblems;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code SplittingSolver} runs: the method and the stopping rule for its present problem. Both are built by the first
 * solve of that problem, where its limits hold, from what the problem before has left.
 */
public final class Dispatch implements RunPolicy {
    /** The parameters that {@link Automatic} has no use for or follows. Any other asks for a named method. */
    private static final Set<Option<?>> AUTOMATIC_OPTIONS =
            Set.of(Option.SUBPROBLEM_SOLVER, Option.SUBPROBLEM_TOLERANCE, Option.RESTARTS, Option.STOPS_ON);

    private final Algorithm algorithm;
    private final Options options;
    private final Settings settings;
    private final Workspace workspace;
    private final Subproblems subproblems;
    private final Certificate.Kind stopsOn;
    private final DeferredStep step;
    private Form form;
    private @Nullable Geometry geometry;
    private @Nullable Automatic automatic;
    private StoppingRule rule;
    private String name;

    /** Refuses a problem or a parameter that the method cannot take, in time linear in the data. */
    public Dispatch(Form form, Algorithm algorithm, Options options, Driver driver) {
        this.form = form;
        this.algorithm = algorithm;
        this.options = options;
        settings = driver.settings();
        workspace = driver.workspace();
        subproblems = Setup.subproblems(options, workspace);
        stopsOn = options.get(Option.STOPS_ON).orElse(Certificate.Kind.POINTWISE);
        rule = new ToleranceRule(settings, workspace.vectors());
        name = algorithm.toString();
        step = new DeferredStep(rehearse(form), this::bind);
    }

    /** Returns the run of this problem and of those that replace it. */
    public CertifiedRun run(Driver driver) {
        return new CertifiedRun(this, step, stopsOn, driver);
    }

    /** Replaces the problem by one with the same blocks, or refuses it and keeps the old one. */
    public void replace(Form next) {
        if (!Arrays.equals(rehearse(next), step.sizes())) {
            throw new IllegalArgumentException(
                    "the new problem must be of the same kind as the old, but needs another method");
        }
        form = next;
        step.rebind(this::bind);
    }

    private int[] rehearse(Form problem) {
        return isAutomatic(problem)
                ? Automatic.sizes(problem)
                : algorithm
                        .chosenFor(problem)
                        .bind(problem, Setup.rehearsal(options, workspace))
                        .sizes();
    }

    private boolean isAutomatic(Form problem) {
        return isLeftToChoose() && Automatic.takes(problem);
    }

    private boolean isLeftToChoose() {
        return algorithm == Algorithm.AUTO
                && stopsOn == Certificate.Kind.POINTWISE
                && AUTOMATIC_OPTIONS.containsAll(options.given());
    }

    /** A nonlinear map has no matrix to equilibrate, so its metric is found on the way. */
    private Options optionsFor(Algorithm named, Binder binder) {
        if (!isLeftToChoose() || named != Algorithm.FORWARD_BACKWARD_FORWARD || !(form instanceof Form.Sum sum)) {
            return options;
        }
        PrimalDualForm parts = PrimalDualForm.of(form);
        MonotoneMap map = parts.smooth();
        if (map == null || !sum.first().acceptsDiagonalSteps()) {
            return options;
        }
        var rule = new StochasticEquilibration(binder.map(map), Structure.coordinates(parts.primal()), workspace);
        return options.with(Option.METRIC, List.of(Metric.varyingDiagonal(Arguments.filled(map.dimension(), 1), rule)));
    }

    private Step bind() {
        Binder binder = subproblems.binder().renew();
        boolean byDefault =
                settings.tolerance().isEmpty() && settings.relativeTolerance().isEmpty();
        boolean own = isAutomatic(form);
        geometry = (own || byDefault) && PrimalDualForm.states(form)
                ? Geometry.of(PrimalDualForm.of(form), geometry, workspace.team())
                : null;
        Automatic next = own && geometry != null ? Automatic.bind(form, geometry, binder, subproblems.choice()) : null;
        if (next != null && automatic != null) {
            next.follow(automatic);
        }
        automatic = next;
        Step bound = next;
        if (bound == null) {
            Algorithm named = algorithm.chosenFor(form);
            name = named.toString();
            bound = named.bind(form, new Setup(optionsFor(named, binder), subproblems));
        }
        if (byDefault) {
            rule = new DefaultRule(form, geometry, binder, next != null);
        }
        return bound;
    }

    @Override
    public String name() {
        return automatic == null ? name : automatic.name();
    }

    @Override
    public StoppingRule rule() {
        return rule;
    }

    @Override
    public TestSchedule schedule() {
        return automatic == null ? TestSchedule.EVEN : automatic;
    }
}
