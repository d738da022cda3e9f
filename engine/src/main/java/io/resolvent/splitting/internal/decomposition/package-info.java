/** The hybrid proximal decomposition method of SOL04 and LPS09, and the methods that those papers derive from it. */
@NullMarked
package io.resolvent.splitting.internal.decomposition;

import org.jspecify.annotations.NullMarked;
