/** What makes a command a well-behaved process: its streams, its errors, its exit status and Ctrl-C. */
@NullMarked
package io.resolvent.cli.program;

import org.jspecify.annotations.NullMarked;
