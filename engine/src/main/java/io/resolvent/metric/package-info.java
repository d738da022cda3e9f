/** The metrics in which proximal steps are taken. */
@NullMarked
package io.resolvent.metric;

import org.jspecify.annotations.NullMarked;
