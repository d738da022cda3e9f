/** Krylov methods, preconditioners, and the choice between them and a factorisation. */
@NullMarked
package io.resolvent.linear;

import org.jspecify.annotations.NullMarked;
