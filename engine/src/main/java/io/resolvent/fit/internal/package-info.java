/**
 * What every fitting method shares: the design matrix, the losses, the penalty and the duality gap.
 * Losses are summed over the rows here, not averaged, and the penalty is scaled to match.
 */
@NullMarked
package io.resolvent.fit.internal;

import org.jspecify.annotations.NullMarked;
