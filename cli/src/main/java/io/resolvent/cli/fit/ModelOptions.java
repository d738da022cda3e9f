package io.resolvent.cli.fit;

import io.resolvent.cli.program.Converters;
import io.resolvent.fit.Loss;
import io.resolvent.fit.Objective;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The objective to minimise, and the L1 penalties to go through. */
final class ModelOptions {
    /** Without {@code --l1}, a path ends at this share of its first penalty. */
    private static final double DEFAULT_PATH_END = 1e-3;

    @Option(
            names = "--loss",
            required = true,
            paramLabel = "NAME",
            completionCandidates = Losses.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private String lossName = "";

    @Option(
            names = "--l1",
            paramLabel = "A",
            converter = Converters.NonNegative.class,
            description = "The L1 penalty. Default: 0. Given several times, each fit starts from the one before.")
    private List<Double> l1 = new ArrayList<>();

    @Option(
            names = "--l2",
            paramLabel = "B",
            converter = Converters.NonNegative.class,
            description = "The L2 penalty. Default: 0.")
    private double l2;

    @Option(names = "--intercept", description = "Add an unpenalised intercept, as the last coefficient.")
    private boolean intercept;

    @Option(
            names = "--huber-threshold",
            paramLabel = "D",
            converter = Converters.NonNegative.class,
            description = "Where the Huber loss turns linear. Default: 1.")
    private @Nullable Double huberThreshold;

    @Option(
            names = "--path",
            paramLabel = "N",
            converter = Converters.PositiveCount.class,
            description =
                    "Fit at N L1 penalties, from the one that zeroes all weights down to --l1, or to a thousandth.")
    private int pathLength;

    /** Returns the objective at the first penalty given. */
    Objective objective() {
        if (pathLength > 0 && (l1.size() > 1 || l1.contains(0.0))) {
            throw new IllegalArgumentException("--path takes at most one --l1, above 0, at which it ends");
        }
        Objective objective = Objective.of(Loss.named(lossName))
                .withL1(l1.isEmpty() ? 0 : l1.get(0))
                .withL2(l2)
                .withIntercept(intercept);
        return huberThreshold == null ? objective : objective.withHuberThreshold(huberThreshold);
    }

    boolean isPath() {
        return pathLength > 0 || l1.size() > 1;
    }

    /** Returns the L1 penalties in order. Those of {@code --path} fall by a constant factor. */
    List<Double> penalties(DoubleSupplier zeroingL1) {
        if (pathLength == 0) {
            return l1.isEmpty() ? List.of(0.0) : l1;
        }
        double zeroing = zeroingL1.getAsDouble();
        double last = l1.isEmpty() ? DEFAULT_PATH_END * zeroing : l1.get(0);
        if (last >= zeroing) {
            return List.of(last);
        }
        return IntStream.range(0, pathLength)
                .mapToObj(k -> k == pathLength - 1 ? last : zeroing * Math.pow(last / zeroing, k / (pathLength - 1.0)))
                .toList();
    }

    static final class Losses implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Loss.names().iterator();
        }
    }
}
