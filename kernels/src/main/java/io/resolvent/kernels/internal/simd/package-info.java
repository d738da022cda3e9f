/** The innermost loops, each in a scalar and a Vector API form. */
@NullMarked
package io.resolvent.kernels.internal.simd;

import org.jspecify.annotations.NullMarked;
