/** What every method shares: the tests, the updates, the averages, and the frame around a step. */
@NullMarked
package io.resolvent.proximal.internal;

import org.jspecify.annotations.NullMarked;
