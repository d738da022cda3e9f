/**
 * Regularised regression and classification on sparse data: describe a {@link
 * io.resolvent.fit.FitProblem} and hand it to a {@link io.resolvent.fit.FitSolver}.
 */
@NullMarked
package io.resolvent.fit;

import org.jspecify.annotations.NullMarked;
