/** Problems in and out: readers and writers of the usual file formats, and generators. */
@NullMarked
package io.resolvent.datasets;

import org.jspecify.annotations.NullMarked;
