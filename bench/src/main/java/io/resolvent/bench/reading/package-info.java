/** How fast files are read. */
@NullMarked
package io.resolvent.bench.reading;

import org.jspecify.annotations.NullMarked;
