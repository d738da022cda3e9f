/** The pieces of a problem: smooth maps, linear maps, and monotone operators known by their resolvents. */
@NullMarked
package io.resolvent.operator;

import org.jspecify.annotations.NullMarked;
