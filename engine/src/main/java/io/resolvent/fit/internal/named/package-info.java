/** The general decomposition methods, put to work on a fit. */
@NullMarked
package io.resolvent.fit.internal.named;

import org.jspecify.annotations.NullMarked;
