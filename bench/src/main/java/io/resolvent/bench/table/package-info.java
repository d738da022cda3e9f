/** Table 5.1 of Parente, Lotito and Solodov (2008), reproduced. */
@NullMarked
package io.resolvent.bench.table;

import org.jspecify.annotations.NullMarked;
