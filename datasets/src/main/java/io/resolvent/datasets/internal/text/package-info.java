/** The one layer that turns files into lines, words and numbers, for every format. */
@NullMarked
package io.resolvent.datasets.internal.text;

import org.jspecify.annotations.NullMarked;
