/** The matrices of the generated families. */
@NullMarked
package io.resolvent.datasets.internal.generate;

import org.jspecify.annotations.NullMarked;
