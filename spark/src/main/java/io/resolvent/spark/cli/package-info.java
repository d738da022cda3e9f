/** The resolvent-spark command. Its classes are no part of the library's interface. */
@NullMarked
package io.resolvent.spark.cli;

import org.jspecify.annotations.NullMarked;
