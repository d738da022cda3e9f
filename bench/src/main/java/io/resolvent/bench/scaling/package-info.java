/** How the core uses memory bandwidth and threads, and how its cost grows with the problem. */
@NullMarked
package io.resolvent.bench.scaling;

import org.jspecify.annotations.NullMarked;
