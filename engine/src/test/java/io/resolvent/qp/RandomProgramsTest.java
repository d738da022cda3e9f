package io.resolvent.qp;

import io.resolvent.qp.Programs.Planted;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** Degenerate, rank-deficient and badly scaled programs, whose answers are known by construction. */
@PropertyDefaults(tries = 150, shrinking = ShrinkingMode.OFF)
class RandomProgramsTest {
    @Property(seed = "1")
    void thePlantedOptimumIsFoundInAnyUnits(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 40) int variables,
            @ForAll @IntRange(max = 50) int rows,
            @ForAll @IntRange(max = 30) int rank) {
        Planted planted = Programs.planted(seed, variables, rows, rank);
        Answer.of(planted.program()).hasObjective(planted.optimum());
        Answer.of(Programs.rescaled(planted.program(), seed, 3)).hasObjective(planted.optimum());
    }

    @Property(seed = "2")
    void cuttingOffTheOptimumIsProvedInfeasible(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 40) int variables,
            @ForAll @IntRange(max = 50) int rows) {
        QuadraticProgram program = Programs.cutOff(Programs.planted(seed, variables, rows, 0), 0.01);
        Answer.of(program).provesInfeasibility();
        Answer.of(Programs.withBoundsAsRows(program)).provesInfeasibility();
        Answer.of(Programs.rescaled(program, seed, 2)).provesInfeasibility();
    }

    @Property(seed = "3")
    void anOpenDirectionIsProvedUnbounded(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 40) int variables,
            @ForAll @IntRange(max = 50) int rows,
            @ForAll @IntRange(max = 30) int rank) {
        QuadraticProgram program =
                Programs.opened(Programs.planted(seed, variables, rows, rank).program());
        Answer.of(program).provesUnboundedness();
        Answer.of(Programs.withBoundsAsRows(program)).provesUnboundedness();
        Answer.of(Programs.rescaled(program, seed, 2)).provesUnboundedness();
    }
}
