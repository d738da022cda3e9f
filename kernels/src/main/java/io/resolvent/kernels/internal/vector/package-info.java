/** Operations on dense vectors, cut into shards. */
@NullMarked
package io.resolvent.kernels.internal.vector;

import org.jspecify.annotations.NullMarked;
