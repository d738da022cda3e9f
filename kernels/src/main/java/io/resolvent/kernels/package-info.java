/** Immutable sparse matrices, and the choice between vector and scalar kernels. */
@NullMarked
package io.resolvent.kernels;

import org.jspecify.annotations.NullMarked;
