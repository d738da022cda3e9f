package io.resolvent.linear;

/** A linear map known by its products: a matrix, a view of one, or a preconditioner's approximate inverse. */
@FunctionalInterface
public interface LinearOperator {
    /** Writes the image of {@code x} to {@code y}, which is another array. */
    void apply(double[] x, double[] y);
}
