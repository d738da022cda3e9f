/** The fit command, whose options and output serve one machine and a cluster alike. */
@NullMarked
package io.resolvent.cli.fit;

import org.jspecify.annotations.NullMarked;
