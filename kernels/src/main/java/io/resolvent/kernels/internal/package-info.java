/** The workspace through which a solver reaches every kernel. */
@NullMarked
package io.resolvent.kernels.internal;

import org.jspecify.annotations.NullMarked;
