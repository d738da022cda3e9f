/** What the readers, generators and conversions share to build a matrix. */
@NullMarked
package io.resolvent.datasets.internal;

import org.jspecify.annotations.NullMarked;
