package io.resolvent.proximal.internal;

/** How a {@link CertifiedRun} is to treat its step. It asks anew after each start, which may have built another step. */
public interface RunPolicy {
    /** Returns the name that the result carries. */
    String name();

    StoppingRule rule();

    default TestSchedule schedule() {
        return TestSchedule.EVEN;
    }

    /** That of a named method, whose every iteration is tested by one rule. */
    record Fixed(String name, StoppingRule rule) implements RunPolicy {}
}
