/** The kernels beside Eigen, and under JMH beside a plain loop, la4j and EJML. */
@NullMarked
package io.resolvent.bench.kernels;

import org.jspecify.annotations.NullMarked;
