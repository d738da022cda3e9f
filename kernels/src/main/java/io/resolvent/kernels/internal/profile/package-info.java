/** Counters of where a solve spends its time. */
@NullMarked
package io.resolvent.kernels.internal.profile;

import org.jspecify.annotations.NullMarked;
