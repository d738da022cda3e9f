/** What the solving commands share: their options, repeated and watched solves, and the output. */
@NullMarked
package io.resolvent.cli.solve;

import org.jspecify.annotations.NullMarked;
