/** The variable metric proximal ADMM (GAM17 §3), of which ADMM is the plainest case. */
@NullMarked
package io.resolvent.splitting.internal.admm;

import org.jspecify.annotations.NullMarked;
