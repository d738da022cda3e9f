package io.resolvent.conic.internal.method;

import io.resolvent.conic.internal.program.ConeBlock;
import io.resolvent.conic.internal.program.ScaledProgram;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.operator.ConvexFunction;
import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.Sets;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.splitting.internal.CompositeMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One of the general splitting methods, on the program as {@code 0 ∈ f(x) + Aᵀ g(A x)}: {@code f} is the objective's
 * gradient plus the normal cone of the variables' bounds, and {@code g} is the normal cone of the rows' bounds and cones.
 */
public final class Splitting implements ProgramMethod {
    private final String name;
    private final CompositeMethod method;
    private final ScaledProgram program;
    private final Workspace workspace;
    private final long maxSteps;
    private final double[][] blocks;
    private @Nullable Step step;
    private int boundTo;
    private long steps;

    public Splitting(String name, ScaledProgram program, Workspace workspace) {
        this(name, CompositeMethod.named(name), program, workspace, Long.MAX_VALUE);
    }

    private Splitting(String name, CompositeMethod method, ScaledProgram program, Workspace workspace, long maxSteps) {
        this.name = name;
        this.method = method;
        this.program = program;
        this.workspace = workspace;
        this.maxSteps = maxSteps;
        blocks = Triple.blocks(program.variables, program.size - program.variables);
    }

    /** Returns the method that needs no factorisation. It gives up after so many steps. */
    static Splitting productsOnly(ScaledProgram program, Workspace workspace, long maxSteps) {
        return new Splitting("restarted-pdhg", CompositeMethod.PRODUCTS_ONLY, program, workspace, maxSteps);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void start(double[] point) {
        System.arraycopy(point, 0, blocks[0], 0, blocks[0].length);
        System.arraycopy(point, blocks[0].length, blocks[1], 0, blocks[1].length);
        steps = 0;
        if (step == null || program.revision() != boundTo) {
            MonotoneOperator f =
                    box(0, program.variables).plus(MonotoneMap.affine(program.quadratic(), program.linear));
            step = method.bind(f, LinearMap.of(program.constraints()), rows(), workspace);
            boundTo = program.revision();
        }
        step.start(blocks);
    }

    @Override
    public boolean advance() {
        return steps++ < maxSteps && Objects.requireNonNull(step).advance();
    }

    @Override
    public void read(double[] point) {
        if (step != null && steps > 0) {
            step.extract(step.estimate(), blocks);
        }
        System.arraycopy(blocks[0], 0, point, 0, blocks[0].length);
        System.arraycopy(blocks[1], 0, point, blocks[0].length, blocks[1].length);
    }

    @Override
    public void describe(Map<String, String> details) {
        if (step != null) {
            step.describe(details);
        }
    }

    private ConvexFunction rows() {
        List<ConeBlock> cones = program.cones;
        if (cones.isEmpty()) {
            return box(program.variables, program.size);
        }
        List<ConvexFunction> parts = new ArrayList<>();
        double[] apexes = new double[blocks[1].length];
        int row = 0;
        for (ConeBlock cone : cones) {
            if (cone.first() > row) {
                parts.add(box(program.variables + row, program.variables + cone.first()));
            }
            parts.add(set(cone));
            System.arraycopy(program.box.lower, program.variables + cone.first(), apexes, cone.first(), cone.size());
            row = cone.end();
        }
        if (row < apexes.length) {
            parts.add(box(program.variables + row, program.size));
        }
        return Functions.blockSum(parts.toArray(ConvexFunction[]::new)).translate(apexes);
    }

    private static ConvexFunction set(ConeBlock cone) {
        return switch (cone.kind()) {
            case SECOND_ORDER -> Sets.secondOrderCone(cone.size());
            case ROTATED -> Sets.rotatedCone(cone.size());
            case EXPONENTIAL -> Sets.exponentialCone();
            case DUAL_EXPONENTIAL -> Sets.dualExponentialCone();
            case POWER -> Sets.powerCone(cone.exponent());
            case DUAL_POWER -> Sets.dualPowerCone(cone.exponent());
        };
    }

    private ConvexFunction box(int from, int to) {
        return Sets.box(
                Arrays.copyOfRange(program.box.lower, from, to), Arrays.copyOfRange(program.box.upper, from, to));
    }
}
