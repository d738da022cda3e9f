/**
 * Consensus VM-PADMM over blocks of rows. {@link io.resolvent.fit.internal.consensus.Blocks} is the seam between the
 * coordinator and the blocks, which may be on local threads or on a cluster.
 */
@NullMarked
package io.resolvent.fit.internal.consensus;

import org.jspecify.annotations.NullMarked;
