/** The default method for equations against PETSc. */
@NullMarked
package io.resolvent.bench.equations;

import org.jspecify.annotations.NullMarked;
