/** What a user of the command line waits for: whole runs in a fresh JVM. */
@NullMarked
package io.resolvent.bench.cold;

import org.jspecify.annotations.NullMarked;
