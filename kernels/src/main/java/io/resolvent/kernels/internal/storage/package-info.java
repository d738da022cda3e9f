/** The arrays behind a sparse matrix. */
@NullMarked
package io.resolvent.kernels.internal.storage;

import org.jspecify.annotations.NullMarked;
