package io.resolvent.cli.solve;

import io.resolvent.cli.report.Fields;
import io.resolvent.solve.Result;

/**
 * What one solve gave.
 *
 * @param multipliers empty unless {@link SolveOptions#writesMultipliers()}
 * @param fields what the command reports beyond the result, or in place of a part of it
 */
public record Answer(Result result, double[] point, double[] multipliers, Fields fields) {}
