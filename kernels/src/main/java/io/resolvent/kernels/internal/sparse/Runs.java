package io.resolvent.kernels.internal.sparse;

import static io.resolvent.kernels.internal.simd.SparseLoops.PANEL_HEIGHT;

import io.resolvent.kernels.internal.simd.SparseLoops;
import io.resolvent.kernels.internal.storage.Csr;

/**
 * Parts of a matrix as runs of neighbouring columns. A run loads no index, and is a view: the values stay in the
 * matrix. Where four neighbouring rows have long runs over the same columns, they are one panel.
 */
public final class Runs {
    /** A run's bookkeeping and its sum across lanes cost about as much as this many entries of a plain loop. */
    private static final int WORTHWHILE_LENGTH = 24;

    /** Below this a run is not worth a call of the vector loop. */
    private static final int SHORT = 8;

    private final SparseLoops loops;

    /** For each run: its row, its first column, where its values start, and its length. */
    private final int[] runs;

    /** For each panel: its first row, its first column, its length, and where each of its rows' values start. */
    private final int[] panels;

    private Runs(SparseLoops loops, int[] runs, int[] panels) {
        this.loops = loops;
        this.runs = runs;
        this.panels = panels;
    }

    /** Returns whether the entries from {@code from} up to {@code to} of one row lie in long runs. */
    public static boolean suit(Csr matrix, int from, int to) {
        int allowed = (to - from) / WORTHWHILE_LENGTH;
        if (allowed == 0) {
            return false;
        }
        while (allowed > 0 && from < to) {
            from = endOfRun(matrix.column, from, to);
            allowed--;
        }
        return from == to;
    }

    /** Returns whether nearly all of a matrix's entries are in rows that {@linkplain #suit suit} runs. */
    public static boolean dominate(Csr matrix) {
        long inRuns = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            if (suit(matrix, matrix.start[i], matrix.start[i + 1])) {
                inRuns += matrix.start[i + 1] - matrix.start[i];
            }
        }
        return inRuns > 0.9 * matrix.entries();
    }

    /** {@code y += A x}, over these parts. */
    public void addProduct(double[] value, double[] x, double[] y) {
        for (int p = 0; p < panels.length; p += 3 + PANEL_HEIGHT) {
            loops.panel(value, panels, p + 3, x, panels[p + 1], panels[p + 2], y, panels[p]);
        }
        for (int r = 0; r < runs.length; r += 4) {
            y[runs[r]] += dot(loops, value, runs[r + 2], x, runs[r + 1], runs[r + 3]);
        }
    }

    /** {@code y += Aᵀ x}, over these parts, which must have no panels. */
    public void addTransposedProduct(double[] value, double[] x, double[] y) {
        for (int r = 0; r < runs.length; ) {
            if (startsFourAlike(r)) {
                loops.panelAxpy(value, runs, r, x, y);
                r += 4 * PANEL_HEIGHT;
            } else {
                loops.runAxpy(x[runs[r]], value, runs[r + 2], y, runs[r + 1], runs[r + 3]);
                r += 4;
            }
        }
    }

    private boolean startsFourAlike(int r) {
        boolean same = r + 4 * PANEL_HEIGHT <= runs.length;
        for (int next = r + 4; same && next < r + 4 * PANEL_HEIGHT; next += 4) {
            same = runs[next + 1] == runs[r + 1] && runs[next + 3] == runs[r + 3];
        }
        return same;
    }

    public static double dot(SparseLoops loops, double[] value, int at, double[] x, int column, int length) {
        if (length >= SHORT) {
            return loops.runDot(value, at, x, column, length);
        }
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += value[at + k] * x[column + k];
        }
        return sum;
    }

    /** Columns rise strictly, so a run's end is found by doubling and halving, without reading the indices between. */
    private static int endOfRun(int[] column, int from, int to) {
        int inside = 0;
        int step = 1;
        while (step < to - from - inside && column[from + inside + step] - column[from] == inside + step) {
            inside += step;
            step *= 2;
        }
        for (step /= 2; step > 0; step /= 2) {
            if (step < to - from - inside && column[from + inside + step] - column[from] == inside + step) {
                inside += step;
            }
        }
        return from + inside + 1;
    }

    /** Collects the parts. */
    public static final class Builder {
        private final Csr matrix;
        private final IntList runs = new IntList();
        private final IntList panels = new IntList();

        public Builder(Csr matrix) {
            this.matrix = matrix;
        }

        /** Adds the entries of a row from position {@code from} up to {@code to}. */
        public void addRow(int row, int from, int to) {
            while (from < to) {
                int end = endOfRun(matrix.column, from, to);
                runs.add(row);
                runs.add(matrix.column[from]);
                runs.add(from);
                runs.add(end - from);
                from = end;
            }
        }

        /** Adds some neighbouring rows, as far as they lie in the given columns, in panels where it can. */
        public void addRows(int fromRow, int toRow, int fromColumn, int toColumn) {
            int row = fromRow;
            while (row < toRow) {
                if (toRow - row >= PANEL_HEIGHT && addPanel(row, fromColumn, toColumn)) {
                    row += PANEL_HEIGHT;
                } else {
                    addRow(row, matrix.firstFrom(row, fromColumn), matrix.firstFrom(row, toColumn));
                    row++;
                }
            }
        }

        public Runs build(SparseLoops loops) {
            return new Runs(loops, runs.toArray(), panels.toArray());
        }

        /** Adds four rows if the longest run of each covers many columns that the others cover too. */
        private boolean addPanel(int firstRow, int fromColumn, int toColumn) {
            int left = fromColumn;
            int right = toColumn;
            for (int row = firstRow; row < firstRow + PANEL_HEIGHT && left < right; row++) {
                int to = matrix.firstFrom(row, right);
                int longest = 0;
                for (int at = matrix.firstFrom(row, left), end; at < to; at = end) {
                    end = endOfRun(matrix.column, at, to);
                    if (end - at > longest) {
                        longest = end - at;
                        left = matrix.column[at];
                    }
                }
                right = left + longest;
            }
            if (right - left < WORTHWHILE_LENGTH) {
                return false;
            }
            panels.add(firstRow);
            panels.add(left);
            panels.add(right - left);
            for (int row = firstRow; row < firstRow + PANEL_HEIGHT; row++) {
                int at = matrix.find(row, left);
                panels.add(at);
                addRow(row, matrix.firstFrom(row, fromColumn), at);
                addRow(row, at + right - left, matrix.firstFrom(row, toColumn));
            }
            return true;
        }
    }
}
