/** Workers that stay for a whole solve, and the shards that they share. */
@NullMarked
package io.resolvent.kernels.internal.team;

import org.jspecify.annotations.NullMarked;
