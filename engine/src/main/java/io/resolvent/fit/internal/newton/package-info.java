/**
 * The second-order methods behind {@code auto} and the local solves of consensus: proximal Newton on
 * a working set, and the method of multipliers that brings the hinge loss within its reach.
 */
@NullMarked
package io.resolvent.fit.internal.newton;

import org.jspecify.annotations.NullMarked;
