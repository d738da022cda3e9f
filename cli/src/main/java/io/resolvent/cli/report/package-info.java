/** Findings as text, JSON, CSV and plots. */
@NullMarked
package io.resolvent.cli.report;

import org.jspecify.annotations.NullMarked;
