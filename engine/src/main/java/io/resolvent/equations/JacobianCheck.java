package io.resolvent.equations;

/** The entry of a Jacobian that agrees least with finite differences, from {@link Equations#checkJacobian}. */
public final class JacobianCheck {
    private static final double TOLERANCE = 1e-4;

    private final int row;
    private final int column;
    private final double given;
    private final double estimated;
    private final double error;

    JacobianCheck(int row, int column, double given, double estimated, double error) {
        this.row = row;
        this.column = column;
        this.given = given;
        this.estimated = estimated;
        this.error = error;
    }

    /** Returns whether even this entry agrees as well as differences can tell: to an {@link #error()} of 1e-4. */
    public boolean passes() {
        return error <= TOLERANCE;
    }

    /** Returns the entry's row, from 0. */
    public int row() {
        return row;
    }

    /** Returns the entry's column, from 0. */
    public int column() {
        return column;
    }

    /** Returns the entry as the problem gives it, which is 0 outside the pattern or if it is not finite. */
    public double given() {
        return given;
    }

    /** Returns the entry as central differences estimate it. */
    public double estimated() {
        return estimated;
    }

    /** Returns the disagreement, from 0 to 1, relative to the size of the two and to the noise of the differences. */
    public double error() {
        return error;
    }

    @Override
    public String toString() {
        return (passes() ? "the Jacobian agrees with differences; its worst entry, (" : "the Jacobian's entry (") + row
                + ", " + column + ")" + (passes() ? "," : "") + " is " + given + " where differences give " + estimated;
    }
}
