package io.resolvent.splitting.internal.admm;

import io.resolvent.metric.Metric;
import io.resolvent.metric.internal.Weights;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.Structure;
import io.resolvent.proximal.internal.Step;
import io.resolvent.splitting.internal.Form;
import io.resolvent.splitting.internal.Option;
import io.resolvent.splitting.internal.Setup;
import io.resolvent.splitting.internal.SlackForm;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The choices of {@code H}, {@code R} and {@code S} that make {@link VmPadmm} a method with a name. */
public enum AdmmVariant {
    /** No proximal terms to speak of, and a penalty whose level varies. */
    STANDARD,
    /** As {@link #STANDARD}, with a penalty that adapts row by row. */
    VARIABLE_METRIC,
    /** The proximal terms that cancel the linear systems, and a penalty whose level varies. */
    LINEARIZED,
    /** {@link Padm}: definite proximal terms, no relaxation, and a penalty whose level varies. */
    PROXIMAL;

    private static final double DEFAULT_RELAXATION = 1.6;

    /** Keeps a subproblem regular where its matrix lacks rank. */
    private static final double REGULARISATION = 1e-6;

    /** The factor on the penalty of an equation, whose slack cannot move. */
    private static final double PINNED_FACTOR = 1e3;

    /** Assumption 3.1 bounds a single change by this. Only the terms in {@code S} of Lemma 3.6(c) need it. */
    private static final double LARGEST_CHANGE = 2;

    public Step bind(Form form, Setup setup) {
        return this == LINEARIZED
                ? SlackForm.of(form, setup, problem -> step(problem, setup))
                : SlackForm.withSmoothFirst(form, setup, problem -> step(problem, setup));
    }

    private Step step(Form.Constrained problem, Setup setup) {
        BlockUpdate first = update(problem.f(), problem.a(), setup);
        BlockUpdate second = update(problem.g(), problem.b(), setup);
        Optional<Metric> penalty = setup.option(Option.PENALTY);
        Optional<List<Metric>> proximal = setup.option(Option.PROXIMAL_TERMS);
        List<Metric> terms = this == PROXIMAL
                ? Padm.proximalTerms(problem, proximal)
                : proximal.orElseGet(() -> List.of(regularisation(problem.a()), regularisation(problem.b())));

        boolean rowsMayDiffer = this != LINEARIZED && rowsMayDiffer(problem);
        boolean[] pinned = rowsMayDiffer ? Structure.pinned(problem.g()) : new boolean[problem.c().length];
        double[] profile = new double[pinned.length];
        Arrays.setAll(profile, i -> AdaptivePenalty.FIRST_LEVEL * (pinned[i] ? PINNED_FACTOR : 1));
        PenaltyRule rule = penalty.isPresent()
                ? null
                : new AdaptivePenalty(
                        first,
                        second,
                        problem.c(),
                        profile,
                        pinned,
                        rowsMayDiffer && this == VARIABLE_METRIC,
                        setup.vectors());

        AdmmMetrics.Terms weights = new AdmmMetrics.Terms(
                Weights.definite(
                        "the penalty", penalty.orElse(Metric.diagonal(profile)), profile.length, setup.workspace()),
                Weights.of("the first proximal term", terms.get(0), first.point.length, setup.workspace()),
                Weights.of("the second proximal term", terms.get(1), second.point.length, setup.workspace()));
        boolean free = penalty.isEmpty() && proximal.isEmpty() && Structure.diagonal(problem.b()) != null;
        AdmmMetrics metrics = new AdmmMetrics(
                first, second, weights, rule, setup.budget(free ? Double.POSITIVE_INFINITY : LARGEST_CHANGE));
        double relaxation =
                this == PROXIMAL ? 1 : setup.option(Option.RELAXATION).orElse(DEFAULT_RELAXATION);
        return new VmPadmm(first, second, problem.c(), metrics, relaxation, setup.vectors());
    }

    private BlockUpdate update(MonotoneOperator operator, LinearMap map, Setup setup) {
        boolean closedForm = Structure.diagonal(map) != null && Structure.forward(operator) == null;
        return this == LINEARIZED && !closedForm
                ? new LinearizedUpdate(operator, map, setup)
                : new ImplicitUpdate(operator, map, setup);
    }

    private Metric regularisation(LinearMap map) {
        double[] diagonal = Structure.diagonal(map);
        boolean regular = diagonal != null && Arrays.stream(diagonal).allMatch(entry -> entry != 0);
        return Metric.scalar(map.columns(), regular ? 0 : REGULARISATION);
    }

    /** A penalty for each row needs each row to have a slack of its own, and resolvents that take diagonal steps. */
    private static boolean rowsMayDiffer(Form.Constrained problem) {
        return Structure.diagonal(problem.b()) != null
                && problem.f().acceptsDiagonalSteps()
                && problem.g().acceptsDiagonalSteps();
    }
}
