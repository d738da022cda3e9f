/** Metrics at work inside one solver, and the bound on their change. */
@NullMarked
package io.resolvent.metric.internal;

import org.jspecify.annotations.NullMarked;
