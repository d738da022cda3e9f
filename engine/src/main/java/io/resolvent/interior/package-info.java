/**
 * The primal-dual interior-point method that every problem with bounds or cones shares.
 *
 * <p>A monotone complementarity problem asks for a point, slacks {@code s} in a cone and multipliers {@code z} in its
 * dual, which meet some equations and have {@code sᵀz = 0}. {@link io.resolvent.interior.InteriorPoint} owns {@code s}
 * and {@code z}, the centring and the step lengths; what depends on the cone is in {@link io.resolvent.interior.InteriorCone}.
 * The caller owns the point and the equations, and supplies their {@link io.resolvent.interior.NewtonSystem}.
 */
@NullMarked
package io.resolvent.interior;

import org.jspecify.annotations.NullMarked;
