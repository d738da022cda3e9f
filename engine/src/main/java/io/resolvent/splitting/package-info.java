/** Decomposition methods, for problems that come in blocks. */
@NullMarked
package io.resolvent.splitting;

import org.jspecify.annotations.NullMarked;
