/** Convex quadratic and linear programs. */
@NullMarked
package io.resolvent.qp;

import org.jspecify.annotations.NullMarked;
