/** Orderings and supernodal sparse factorisations. */
@NullMarked
package io.resolvent.kernels.internal.direct;

import org.jspecify.annotations.NullMarked;
