/** Proximal Newton methods, and the nonlinear systems that they work on. */
@NullMarked
package io.resolvent.newton;

import org.jspecify.annotations.NullMarked;
