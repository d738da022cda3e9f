package io.resolvent.datasets.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.resolvent.kernels.CsrMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.la4j.matrix.dense.Basic2DMatrix;
import org.la4j.matrix.sparse.CCSMatrix;
import org.la4j.matrix.sparse.CRSMatrix;

class ConversionTest {
    private static final double[][] DENSE = {{0, 0, 0, 0}, {0, 1, 0, -2}, {0, 3, 0, 4.5}};
    private static final CsrMatrix MATRIX = CsrMatrix.fromDense(DENSE);

    @Test
    void everyStorageOfLa4jIsRead() {
        assertThat(La4j.toCsr(Basic2DMatrix.from2DArray(DENSE))).isEqualTo(MATRIX);
        assertThat(La4j.toCsr(CRSMatrix.from2DArray(DENSE))).isEqualTo(MATRIX);
        assertThat(La4j.toCsr(CCSMatrix.from2DArray(DENSE))).isEqualTo(MATRIX);
    }

    @Test
    void everyStorageOfEjmlIsRead() {
        var dense = new DMatrixRMaj(DENSE);
        assertThat(Ejml.toCsr(dense)).isEqualTo(MATRIX);
        assertThat(Ejml.toCsr(DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0)))
                .isEqualTo(MATRIX);
        assertThat(Ejml.toCsr(DConvertMatrixStruct.convert(dense, (DMatrixSparseTriplet) null, 0)))
                .isEqualTo(MATRIX);
    }

    @Test
    void copiesHoldTheEntriesAndCanGrow() {
        CRSMatrix la4j = La4j.fromCsr(MATRIX);
        DMatrixSparseCSC ejml = Ejml.fromCsr(MATRIX);
        assertThat(la4j.toDenseMatrix().toArray()).isDeepEqualTo(DENSE);
        assertThat(DConvertMatrixStruct.convert(ejml, (DMatrixRMaj) null).data).isEqualTo(new DMatrixRMaj(DENSE).data);
        la4j.set(0, 2, 7);
        ejml.set(0, 2, 7);
        assertThat(La4j.toCsr(la4j)).isEqualTo(Ejml.toCsr(ejml)).isNotEqualTo(MATRIX);
    }

    /** A visit to each of its 10¹¹ positions would never end. */
    @Test
    void aLargeSparseMatrixGoesThereAndBack() {
        CsrMatrix identity = CsrMatrix.identity(300_000);
        assertThat(La4j.toCsr(La4j.fromCsr(identity))).isEqualTo(identity);
        assertThat(Ejml.toCsr(Ejml.fromCsr(identity))).isEqualTo(identity);
    }

    @Test
    void anEmptyMatrixGoesThereAndBack() {
        CsrMatrix empty = CsrMatrix.builder(2, 3).build();
        assertThat(La4j.toCsr(La4j.fromCsr(empty))).isEqualTo(empty);
        assertThat(Ejml.toCsr(Ejml.fromCsr(empty))).isEqualTo(empty);
    }

    @Test
    void aNanIsRefusedByItsPosition() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Ejml.toCsr(new DMatrixRMaj(new double[][] {{0, Double.NaN}})))
                .withMessageContaining("(0, 1)");
    }
}
