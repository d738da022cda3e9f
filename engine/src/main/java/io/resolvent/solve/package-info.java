/** What every solver shares: its settings, the ways to watch and stop it, and its result. */
@NullMarked
package io.resolvent.solve;

import org.jspecify.annotations.NullMarked;
