/** The decomposition methods: the cost of an iteration, the papers' claims, and which method suits which problem. */
@NullMarked
package io.resolvent.bench.splitting;

import org.jspecify.annotations.NullMarked;
