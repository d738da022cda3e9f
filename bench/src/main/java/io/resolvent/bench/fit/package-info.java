/** Model fitting beside scikit-learn. */
@NullMarked
package io.resolvent.bench.fit;

import org.jspecify.annotations.NullMarked;
