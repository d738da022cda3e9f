/** What every suite stands on: result files that resume, timing, native peers and plots. */
@NullMarked
package io.resolvent.bench.harness;

import org.jspecify.annotations.NullMarked;
