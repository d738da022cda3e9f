package io.resolvent.kernels.internal.direct;

import java.util.Arrays;

/**
 * Applies a {@link PivotRule} to each pivot and keeps the verdicts. Threads share it, since each
 * column is judged by one of them.
 */
final class PivotGuard {
    private static final byte KEPT = 0;
    private static final byte TOO_SMALL = 1;
    private static final byte WRONG_SIGN = 2;
    private static final byte NOT_FINITE = 3;

    /** By column of the factor: the sign expected, or zero for either. */
    private final byte[] signs;

    private final byte[] verdicts;
    private PivotRule rule = PivotRule.DEFAULT;

    /** Threads only ever set this, and it is read after they have met. */
    private boolean troubled;

    PivotGuard(byte[] signOfRow, int[] order) {
        signs = new byte[order.length];
        verdicts = new byte[order.length];
        for (int column = 0; column < order.length; column++) {
            signs[column] = (byte) Integer.signum(signOfRow[order[column]]);
        }
    }

    void setRule(PivotRule rule) {
        this.rule = rule;
    }

    void reset() {
        if (troubled) {
            Arrays.fill(verdicts, KEPT);
            troubled = false;
        }
    }

    /** Returns the pivot to use in a column whose diagonal entry was reduced to this candidate. */
    double admit(int column, double candidate, double diagonal) {
        int sign = signs[column];
        double size = sign == 0 ? Math.abs(candidate) : sign * candidate;
        double threshold = Math.max(rule.threshold(diagonal), Double.MIN_NORMAL);
        if (size > threshold && size <= Double.MAX_VALUE) {
            return candidate;
        }
        troubled = true;
        if (!Double.isFinite(candidate)) {
            verdicts[column] = NOT_FINITE;
            return Double.NaN;
        }
        verdicts[column] = size < -threshold ? WRONG_SIGN : TOO_SMALL;
        // A large pivot of the wrong sign keeps its size: a small one in its place would blow up the rest.
        return Math.copySign(Math.max(rule.replacement(diagonal), -size), sign == 0 ? candidate : sign);
    }

    boolean allFinite() {
        return count(NOT_FINITE) == 0;
    }

    int replaced() {
        return count(TOO_SMALL) + count(WRONG_SIGN);
    }

    int wrongSigns() {
        return count(WRONG_SIGN);
    }

    /** The first column whose pivot had the wrong sign, or −1. */
    int firstWrongSign() {
        for (int column = 0; troubled && column < verdicts.length; column++) {
            if (verdicts[column] == WRONG_SIGN) {
                return column;
            }
        }
        return -1;
    }

    private int count(byte verdict) {
        int count = 0;
        for (int column = 0; troubled && column < verdicts.length; column++) {
            count += verdicts[column] == verdict ? 1 : 0;
        }
        return count;
    }
}
