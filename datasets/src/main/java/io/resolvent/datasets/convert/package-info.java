/** Conversion to and from other matrix libraries. Each class needs its library, which is an optional dependency. */
@NullMarked
package io.resolvent.datasets.convert;

import org.jspecify.annotations.NullMarked;
