/** The Matrix Market format, and plain vectors. */
@NullMarked
package io.resolvent.datasets.internal.mtx;

import org.jspecify.annotations.NullMarked;
