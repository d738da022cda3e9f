package io.resolvent.bench.kernels;

import io.resolvent.datasets.Family;
import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.internal.storage.Csr;
import java.util.Locale;
import java.util.Random;

/** Kinds of matrix, named with their order as in {@code stencil-2d:40000}. Values are random, so none can be skipped. */
public enum Pattern {
    STENCIL_2D,
    STENCIL_3D,
    LOWER_ARROW,
    RANDOM_4,
    RANDOM_16;

    public static Csr generate(String nameAndOrder) {
        int colon = nameAndOrder.indexOf(':');
        int n = Integer.parseInt(nameAndOrder.substring(colon + 1));
        String name = nameAndOrder.substring(0, colon).replace('-', '_').toUpperCase(Locale.ROOT);
        return Csr.of(
                switch (valueOf(name)) {
                    case STENCIL_2D ->
                        Family.CONVECTION_DIFFUSION_2D.generate(n).matrix();
                    case STENCIL_3D ->
                        Family.CONVECTION_DIFFUSION_3D.generate(n).matrix();
                    case LOWER_ARROW -> Family.LOWER_ARROW_RANDOM.generate(n).matrix();
                    case RANDOM_4 -> random(n, 4);
                    case RANDOM_16 -> random(n, 16);
                });
    }

    public static double[] vector(int length) {
        return new Random(length).doubles(length, -1, 1).toArray();
    }

    private static CsrMatrix random(int n, int rowLength) {
        Random random = new Random(n);
        CsrBuilder builder = CsrMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < rowLength; k++) {
                builder.add(i, random.nextInt(n), random.nextGaussian());
            }
        }
        return builder.build();
    }
}
