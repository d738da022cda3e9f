/** Quadratic and linear programs from the public test sets, beside other solvers, and sequences of warm re-solves. */
@NullMarked
package io.resolvent.bench.qp;

import org.jspecify.annotations.NullMarked;
