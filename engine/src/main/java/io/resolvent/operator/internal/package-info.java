/** Operators as one solver holds them: with work arrays, on its kernels. Not exported. */
@NullMarked
package io.resolvent.operator.internal;

import org.jspecify.annotations.NullMarked;
