/** What the tests of every module share. */
@NullMarked
package io.resolvent.testing;

import org.jspecify.annotations.NullMarked;
