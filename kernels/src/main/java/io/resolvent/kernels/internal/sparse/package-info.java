/** Products, triangular solves and incomplete factorisations, laid out to suit a matrix's pattern. */
@NullMarked
package io.resolvent.kernels.internal.sparse;

import org.jspecify.annotations.NullMarked;
