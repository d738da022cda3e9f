package io.resolvent.proximal.internal;

/** How a method's iterations compare with a test of its point: when one is worth its cost, and what they have cost. */
public interface TestSchedule {
    /** That of a method whose every iteration costs the same and yields its certificate. */
    TestSchedule EVEN = new TestSchedule() {};

    /** Returns whether the last iteration's point is to be tested. The first must be. */
    default boolean isDue() {
        return true;
    }

    /** Returns the work of this solve's iterations, in units of the first. */
    default double effort(int iterations) {
        return iterations;
    }

    /** Hears how far a point that was due is from solved, as its error over what is allowed. */
    default void review(double shortfall) {}
}
