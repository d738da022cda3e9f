package io.resolvent.proximal;

import static io.resolvent.proximal.Algebra.dot;
import static io.resolvent.proximal.Algebra.join;
import static io.resolvent.proximal.Algebra.minus;
import static io.resolvent.proximal.Algebra.norm;
import static io.resolvent.proximal.Algebra.plus;
import static org.assertj.core.api.Assertions.assertThat;

import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.Triple;
import java.util.ArrayList;
import java.util.List;

/** The triples of a method's first iterations, with the sums over them that the theorems speak of, by definition. */
public record History(double[] start, List<Entry> entries) {
    /** A triple with its blocks end to end, and its step size or the sum of those that it averages. */
    public record Entry(double[] point, double[] value, double epsilon, double stepSize) {}

    public static History of(Step step, int iterations, double[]... start) {
        step.start(start);
        List<Entry> entries = new ArrayList<>();
        for (int k = 0; k < iterations; k++) {
            assertThat(step.advance()).as("iteration %d succeeds", k + 1).isTrue();
            Triple triple = step.certify();
            entries.add(new Entry(join(triple.point), join(triple.value), triple.epsilon, triple.stepSize));
        }
        return new History(join(start), entries);
    }

    public int length() {
        return entries.size();
    }

    /** Returns the triple of an iteration, counted from 1. */
    public Entry at(int k) {
        return entries.get(k - 1);
    }

    /** Returns the iterate after {@code k} extragradient updates in the Euclidean metric. */
    public double[] iterate(int k) {
        double[] z = start;
        for (Entry entry : entries.subList(0, k)) {
            z = plus(z, -entry.stepSize, entry.value);
        }
        return z;
    }

    /** Returns the ergodic triple of MS13 (14). */
    public Entry mean(int k) {
        List<Entry> first = entries.subList(0, k);
        double total = first.stream().mapToDouble(Entry::stepSize).sum();
        double[] point = new double[at(1).point.length];
        double[] value = new double[point.length];
        for (Entry entry : first) {
            point = plus(point, entry.stepSize / total, entry.point);
            value = plus(value, entry.stepSize / total, entry.value);
        }
        double epsilon = 0;
        for (Entry entry : first) {
            epsilon += entry.stepSize / total * (entry.epsilon + dot(minus(entry.point, point), entry.value));
        }
        return new Entry(point, value, epsilon, total);
    }

    /** Checks the test (8) of HPE, and the decrease that Prop. 2.4 draws from it, at every iteration. */
    public void assertIsHpe(double sigma, double[] solution) {
        double decrease = 0;
        for (int k = 1; k <= length(); k++) {
            Entry entry = at(k);
            double move = Algebra.squared(minus(entry.point, iterate(k - 1)));
            double error = Algebra.squared(minus(entry.point, iterate(k))) + 2 * entry.stepSize * entry.epsilon;
            assertThat(error).as("(8) at %d", k).isLessThanOrEqualTo((sigma * sigma + 1e-9) * move + 1e-24);
            decrease += (1 - sigma * sigma) * move;
            assertThat(Algebra.squared(minus(iterate(k), solution)) + decrease)
                    .as("(12) at %d", k)
                    .isLessThanOrEqualTo(Algebra.squared(minus(start, solution)) * (1 + 1e-12));
        }
    }

    /** Checks MS13 Thm 2.5, of which Thms 3.2, 5.2(a), 5.4(a), 5.6(a) and 6.4(a) are cases, at every iteration. */
    public void assertPointwiseBound(double sigma, double distance) {
        for (int k = 1; k <= length(); k++) {
            List<Entry> first = entries.subList(0, k);
            double squares =
                    first.stream().mapToDouble(e -> e.stepSize * e.stepSize).sum();
            double residual = distance * Math.sqrt((1 + sigma) / (1 - sigma) / squares);
            double epsilon = sigma * sigma * distance * distance / (2 * (1 - sigma * sigma) * squares);
            assertThat(first)
                    .as("(13) at %d", k)
                    .anyMatch(e -> norm(e.value) <= residual && e.epsilon <= epsilon * e.stepSize);
        }
    }

    /** Checks {@code ‖v‖ ≤ 2 d/Λ} and {@code 0 ≤ ε ≤ 2 d² (1 + η)/Λ}, the form of every ergodic theorem of MS13. */
    public void assertErgodicBound(double eta, double distance) {
        for (int k = 1; k <= length(); k++) {
            Entry mean = mean(k);
            assertThat(norm(mean.value)).as("residual at %d", k).isLessThanOrEqualTo(2 * distance / mean.stepSize);
            assertThat(mean.epsilon)
                    .as("epsilon at %d", k)
                    .isBetween(-1e-12, 2 * distance * distance * (1 + eta) / mean.stepSize);
        }
    }
}
