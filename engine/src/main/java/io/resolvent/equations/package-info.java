/** Monotone equations, complementarity problems and box variational inequalities. */
@NullMarked
package io.resolvent.equations;

import org.jspecify.annotations.NullMarked;
