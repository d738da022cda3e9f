/** The one loop that drives every method. */
@NullMarked
package io.resolvent.solve.internal;

import org.jspecify.annotations.NullMarked;
