/** The sparse LDLᵀ against Eigen's. */
@NullMarked
package io.resolvent.bench.factor;

import org.jspecify.annotations.NullMarked;
