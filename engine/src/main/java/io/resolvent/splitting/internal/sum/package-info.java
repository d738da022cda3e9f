/** The sum of two operators (MS13 §6), and Douglas–Rachford splitting. */
@NullMarked
package io.resolvent.splitting.internal.sum;

import org.jspecify.annotations.NullMarked;
