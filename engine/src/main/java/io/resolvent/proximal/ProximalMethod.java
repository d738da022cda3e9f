package io.resolvent.proximal;

import io.resolvent.metric.Metric;
import io.resolvent.metric.internal.ChangeBudget;
import io.resolvent.proximal.internal.HybridParameters;
import io.resolvent.proximal.internal.RelativeError;
import io.resolvent.solve.internal.Checks;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An inexact proximal point method with its parameters. It is immutable: each {@code with} returns a changed copy, or
 * refuses a value outside the method's theory with an {@link IllegalArgumentException} that gives the range.
 */
public final class ProximalMethod {
    /**
     * The hybrid inexact proximal point method, which projects onto a separating half-space. It has the most lenient
     * test. {@linkplain #withMetric With a metric} it is VMHIPPM (Parente, Lotito and Solodov, 2008).
     */
    public static final ProximalMethod HIPPM = new ProximalMethod(true);

    /**
     * The hybrid proximal extragradient method, for whose certificates there are complexity bounds (Monteiro and
     * Svaiter, 2013). {@linkplain #withMetric With a metric}, which may be semidefinite, it is VM-HPE (Gonçalves, Alves
     * and Melo, 2017).
     */
    public static final ProximalMethod HPE = new ProximalMethod(false);

    private final boolean projects;
    private final Choices choices;

    private ProximalMethod(boolean projects) {
        this(projects, new Choices());
    }

    private ProximalMethod(boolean projects, Choices choices) {
        this.projects = projects;
        this.choices = choices;
    }

    /** Returns the method with one of the {@link #names()}. */
    public static ProximalMethod named(String name) {
        return switch (name) {
            case "hippm" -> HIPPM;
            case "hpe" -> HPE;
            default ->
                throw new IllegalArgumentException(
                        "unknown method '" + name + "': the methods are " + String.join(", ", names()));
        };
    }

    /** Returns the names of the methods. */
    public static List<String> names() {
        return List.of("hippm", "hpe");
    }

    /** Sets the metric; by default the identity. */
    public ProximalMethod withMetric(Metric metric) {
        if (projects && !metric.isDefinite()) {
            throw new IllegalArgumentException("a projection needs a positive definite metric; HPE takes this one");
        }
        return with(changed -> changed.metric = metric);
    }

    /** Sets the bound, at least 1, on the product of all the metric's changes in one solve; by default 1e100. */
    public ProximalMethod withMetricChangeBound(double bound) {
        return with(changed -> changed.changeBound = ChangeBudget.requireTotal(bound));
    }

    /** Sets σ in [0, 1), the error allowed in a subproblem relative to the step; by default 0.9. */
    public ProximalMethod withErrorTolerance(double sigma) {
        return with(changed -> changed.errorTolerance = RelativeError.requireTolerance(sigma));
    }

    /** Sets the first step size, above 0; by default 1. It is halved whenever a subproblem is not solved. */
    public ProximalMethod withStepSize(double stepSize) {
        return with(changed -> changed.stepSize = Checks.positive("the step size", stepSize));
    }

    /** Sets the factor, at least 1, by which the step grows after each iteration; by default 1. */
    public ProximalMethod withStepGrowth(double growth) {
        if (!(growth >= 1 && Double.isFinite(growth))) {
            throw new IllegalArgumentException("the step growth must be finite and at least 1, not " + growth);
        }
        return with(changed -> changed.stepGrowth = growth);
    }

    /** Sets the factor in (0, 2) on the projection of {@link #HIPPM}; by default 1. */
    public ProximalMethod withRelaxation(double relaxation) {
        if (!projects) {
            throw new IllegalArgumentException("hpe takes no relaxation; hippm does");
        }
        return with(changed -> changed.relaxation = RelativeError.requireRelaxation(relaxation));
    }

    /** Sets the slack, at least 0, that the first {@link Subproblem#offerUpdate} of {@link #HPE} may use; by default 0. */
    public ProximalMethod withInitialSlack(double slack) {
        if (projects) {
            throw new IllegalArgumentException("hippm takes no slack; hpe does");
        }
        return with(changed -> changed.initialSlack = Checks.nonNegative("the initial slack", slack));
    }

    /** Sets the certificate that decides when to stop, and whose point is returned; by default the pointwise one. */
    public ProximalMethod stoppingOn(Certificate.Kind kind) {
        return with(changed -> changed.stopsOn = Objects.requireNonNull(kind, "kind"));
    }

    /** Returns the name that results carry: hippm or hpe, and with a metric vmhippm or vm-hpe. */
    @Override
    public String toString() {
        if (choices.metric == null) {
            return projects ? "hippm" : "hpe";
        }
        return projects ? "vmhippm" : "vm-hpe";
    }

    Metric metric(int dimension) {
        Metric metric = choices.metric == null ? Metric.identity(dimension) : choices.metric;
        if (metric.dimension() != dimension) {
            throw new IllegalArgumentException("the metric has dimension " + metric.dimension() + ", not " + dimension);
        }
        return metric;
    }

    Certificate.Kind stopsOn() {
        return choices.stopsOn;
    }

    HybridParameters parameters() {
        Choices c = choices;
        return new HybridParameters(
                projects, c.errorTolerance, c.relaxation, c.stepSize, c.stepGrowth, c.initialSlack, c.changeBound);
    }

    private ProximalMethod with(Consumer<Choices> change) {
        Choices changed = choices.copy();
        change.accept(changed);
        return new ProximalMethod(projects, changed);
    }

    /** Changed only between being copied and being handed to a final field. */
    private static final class Choices implements Cloneable {
        @Nullable
        Metric metric;

        double changeBound = ChangeBudget.DEFAULT_TOTAL;
        double errorTolerance = 0.9;
        double stepSize = 1;
        double stepGrowth = 1;
        double relaxation = 1;
        double initialSlack;
        Certificate.Kind stopsOn = Certificate.Kind.POINTWISE;

        Choices copy() {
            try {
                return (Choices) clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }
}
