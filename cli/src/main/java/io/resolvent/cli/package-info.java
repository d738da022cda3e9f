/** The resolvent command and its subcommands. */
@NullMarked
package io.resolvent.cli;

import org.jspecify.annotations.NullMarked;
