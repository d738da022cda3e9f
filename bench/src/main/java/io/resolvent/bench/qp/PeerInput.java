package io.resolvent.bench.qp;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.qp.QuadraticProgram;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes a program as {@code qp_peers.py} reads it: arrays in native byte order, each after its length. */
final class PeerInput {
    private PeerInput() {}

    static Path write(QuadraticProgram program, Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            for (CsrMatrix matrix : List.of(
                    program.quadratic(),
                    program.constraints(),
                    program.constraints().transpose())) {
                write(matrix.rowStarts(), out);
                write(matrix.columnIndices(), out);
                write(matrix.values(), out);
            }
            for (double[] vector : List.of(
                    program.linear(),
                    program.lowerBounds(),
                    program.upperBounds(),
                    program.rowLowerBounds(),
                    program.rowUpperBounds())) {
                write(vector, out);
            }
        }
        return file;
    }

    private static void write(int[] values, OutputStream out) throws IOException {
        ByteBuffer buffer = afterLength(values.length, Integer.BYTES);
        buffer.asIntBuffer().put(values);
        out.write(buffer.array(), buffer.arrayOffset(), buffer.capacity());
    }

    private static void write(double[] values, OutputStream out) throws IOException {
        ByteBuffer buffer = afterLength(values.length, Double.BYTES);
        buffer.asDoubleBuffer().put(values);
        out.write(buffer.array(), buffer.arrayOffset(), buffer.capacity());
    }

    private static ByteBuffer afterLength(int length, int width) {
        return ByteBuffer.allocate(Integer.BYTES + length * width)
                .order(ByteOrder.nativeOrder())
                .putInt(length);
    }
}
