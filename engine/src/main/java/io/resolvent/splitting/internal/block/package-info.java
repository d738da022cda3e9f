/** Block decomposition (MS13 §3 to §5): four ways to solve a block, and the sweep over two blocks. */
@NullMarked
package io.resolvent.splitting.internal.block;

import org.jspecify.annotations.NullMarked;
