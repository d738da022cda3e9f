package io.resolvent.kernels.internal.simd;

import java.util.function.IntSupplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The shape of every vector loop. Four rules keep those loops exact and free of allocation:
 *
 * <ul>
 *   <li>A loop is a small leaf method, which gets hot and compiled at once.
 *   <li>No other species is used: on JDK 17 a second one spoils the type profiles, and every loop boxes its vectors.
 *   <li>No vector is passed to or returned from a method of ours: wherever C2 declines to inline it, it is boxed.
 *   <li>Lanes are summed by a loop over {@code lane(i)}. {@code reduceLanes(ADD)} may add in any order, and on JDK 25
 *       compiled code does use another order than the interpreter.
 * </ul>
 */
final class Lanes implements IntSupplier {
    /** The machine's widest, unless a test asks for a width through the property. */
    static final VectorSpecies<Double> SPECIES = VectorSpecies.of(
            double.class,
            VectorShape.forBitSize(Integer.getInteger(
                    "io.resolvent.vectorBits", Math.min(512, DoubleVector.SPECIES_PREFERRED.vectorBitSize()))));

    static final int LANES = SPECIES.length();

    /** Returns the width of this machine's vectors in bits. */
    @Override
    public int getAsInt() {
        return DoubleVector.SPECIES_PREFERRED.vectorBitSize();
    }
}
