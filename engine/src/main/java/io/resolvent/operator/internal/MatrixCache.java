package io.resolvent.operator.internal;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.direct.Analysis;
import io.resolvent.kernels.internal.sparse.product.MatrixProduct;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.linear.internal.direct.SaddleSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What is dear to derive from a matrix: its layouts for products, its norm, and the ordering of a linear system. When a
 * solver's problem is replaced, the new one takes over all that fits its matrices, and the rest is dropped.
 */
public final class MatrixCache {
    private record Layout(Csr matrix, boolean transposed, MatrixProduct product) {}

    private record Norm(Csr matrix, double[] rowScales, double[] columnScales, double value) {}

    private final Workspace workspace;
    private final List<Object> inUse = new ArrayList<>();
    private final List<Object> spare = new ArrayList<>();

    MatrixCache(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Frees what has been handed out, for a problem that replaces the one that has it. */
    void renew() {
        spare.clear();
        spare.addAll(inUse);
        inUse.clear();
    }

    /** Returns the products with a matrix, or with its transpose. */
    public MatrixProduct product(Csr matrix, boolean transposed) {
        Layout old = take(Layout.class, found -> found.transposed == transposed && found.matrix.hasPatternOf(matrix));
        MatrixProduct product;
        if (old == null) {
            workspace.team().checkpoint();
            product = transposed ? MatrixProduct.transposed(workspace, matrix) : MatrixProduct.of(workspace, matrix);
        } else {
            product = old.product;
            if (!old.matrix.equals(matrix)) {
                product.update(matrix);
            }
        }
        inUse.add(new Layout(matrix, transposed, product));
        return product;
    }

    /** Returns the analysis of {@code [M, A'; A, 0]} with its diagonal. */
    public SaddleSystem.Pattern analyse(CsrMatrix monotone, CsrMatrix coupling) {
        return analyseWithin(Double.POSITIVE_INFINITY, monotone, coupling).orElseThrow();
    }

    /** The same, or nothing if its factor would take more than so many operations. */
    public Optional<SaddleSystem.Pattern> analyseWithin(double flops, CsrMatrix monotone, CsrMatrix coupling) {
        Csr matrix =
                Csr.of(CsrMatrix.fromBlocks(new CsrMatrix[][] {{monotone, coupling.transpose()}, {coupling, null}}));
        SaddleSystem.Pattern old = take(
                SaddleSystem.Pattern.class,
                found -> found.analysis().ldlFlops() <= flops && found.matrix().hasPatternOf(matrix));
        Optional<SaddleSystem.Pattern> pattern = (old == null
                        ? Analysis.within(flops, matrix, workspace)
                        : Optional.of(old.analysis()))
                .map(analysis -> new SaddleSystem.Pattern(matrix, monotone.rows(), monotone.isSymmetric(), analysis));
        pattern.ifPresent(inUse::add);
        return pattern;
    }

    /** Returns the analysis of a square matrix with its diagonal. */
    public SaddleSystem.Pattern analyse(CsrMatrix monotone) {
        return analyse(monotone, CsrMatrix.builder(0, monotone.rows()).build());
    }

    double norm(double[] rowScales, Csr matrix, double[] columnScales, DoubleSupplier estimate) {
        Norm norm = take(
                Norm.class,
                found -> found.matrix.equals(matrix)
                        && Arrays.equals(found.rowScales, rowScales)
                        && Arrays.equals(found.columnScales, columnScales));
        norm = norm != null ? norm : new Norm(matrix, rowScales.clone(), columnScales.clone(), estimate.getAsDouble());
        inUse.add(norm);
        return norm.value;
    }

    private <T> @Nullable T take(Class<T> kind, Predicate<T> fits) {
        for (int k = 0; k < spare.size(); k++) {
            if (kind.isInstance(spare.get(k)) && fits.test(kind.cast(spare.get(k)))) {
                return kind.cast(spare.remove(k));
            }
        }
        return null;
    }
}
