/** The inexact proximal step, accepted by a relative-error test, and the certificates that it yields. */
@NullMarked
package io.resolvent.proximal;

import org.jspecify.annotations.NullMarked;
