/** The MPS and QPS formats. */
@NullMarked
package io.resolvent.datasets.internal.mps;

import org.jspecify.annotations.NullMarked;
