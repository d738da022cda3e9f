/** The LIBSVM format. */
@NullMarked
package io.resolvent.datasets.internal.libsvm;

import org.jspecify.annotations.NullMarked;
