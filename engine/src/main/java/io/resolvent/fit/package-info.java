/** Regularised regression and classification. */
@NullMarked
package io.resolvent.fit;

import org.jspecify.annotations.NullMarked;
