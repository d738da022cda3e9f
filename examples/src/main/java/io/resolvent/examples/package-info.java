/** Small programs that each state one problem and solve it. */
@NullMarked
package io.resolvent.examples;

import org.jspecify.annotations.NullMarked;
