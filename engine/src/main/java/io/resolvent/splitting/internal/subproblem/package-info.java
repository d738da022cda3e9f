/** The subproblem of one block: in closed form, by a cached factorisation, or by an iteration stopped early. */
@NullMarked
package io.resolvent.splitting.internal.subproblem;

import org.jspecify.annotations.NullMarked;
