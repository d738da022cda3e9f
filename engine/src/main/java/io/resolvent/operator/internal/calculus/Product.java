package io.resolvent.operator.internal.calculus;

import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.AffineForm;
import io.resolvent.operator.internal.Arguments;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Coordinates;
import io.resolvent.operator.internal.Description;
import io.resolvent.operator.internal.Joinable;
import io.resolvent.operator.internal.Resolvent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Operators that each act on their own consecutive coordinates. */
public final class Product extends Description {
    private static final int LONG_BLOCK = 256;

    private final List<Description> blocks;
    private final int[] starts;

    public Product(List<? extends MonotoneOperator> blocks) {
        this(joined(blocks), Arguments.starts("blocks", sizes(blocks))[blocks.size()]);
    }

    private Product(List<Description> blocks, int dimension) {
        super(dimension);
        this.blocks = blocks;
        starts = Arguments.starts("blocks", sizes(blocks));
    }

    private static int[] sizes(List<? extends MonotoneOperator> blocks) {
        return blocks.stream().mapToInt(MonotoneOperator::dimension).toArray();
    }

    /** Returns the blocks with each run of {@link Joinable} ones as one. */
    private static List<Description> joined(List<? extends MonotoneOperator> operators) {
        List<Description> blocks = operators.stream().map(Description::of).toList();
        List<Description> runs = new ArrayList<>();
        for (int first = 0, end; first < blocks.size(); first = end) {
            Description head = blocks.get(first);
            end = first + 1;
            if (head instanceof Joinable joinable) {
                while (end < blocks.size() && joinable.joins(blocks.get(end))) {
                    end++;
                }
                head = end - first > 1 ? joinable.join(blocks.subList(first, end)) : head;
            }
            runs.add(head);
        }
        return runs;
    }

    @Override
    public boolean acceptsDiagonalSteps() {
        return blocks.stream().allMatch(Description::acceptsDiagonalSteps);
    }

    @Override
    @Nullable
    public AffineForm affine() {
        List<AffineForm> forms = new ArrayList<>();
        for (Description block : blocks) {
            AffineForm form = block.affine();
            if (form == null) {
                return null;
            }
            forms.add(form);
        }
        return AffineForm.product(forms, starts);
    }

    @Override
    public void describe(Coordinates coordinates, int offset) {
        for (int b = 0; b < blocks.size(); b++) {
            blocks.get(b).describe(coordinates, offset + starts[b]);
        }
    }

    @Override
    public @Nullable ToDoubleFunction<double[]> finitePart(boolean conjugate, boolean[] covered, int offset) {
        record Part(ToDoubleFunction<double[]> formula, int start, double[] slice) {}
        List<Part> found = new ArrayList<>();
        for (int b = 0; b < blocks.size(); b++) {
            ToDoubleFunction<double[]> formula = blocks.get(b).finitePart(conjugate, covered, offset + starts[b]);
            if (formula != null) {
                found.add(new Part(formula, starts[b], new double[starts[b + 1] - starts[b]]));
            }
        }
        Part[] parts = found.toArray(Part[]::new);
        return parts.length == 0
                ? null
                : x -> {
                    double sum = 0;
                    for (Part part : parts) {
                        System.arraycopy(x, part.start, part.slice, 0, part.slice.length);
                        sum += part.formula.applyAsDouble(part.slice);
                    }
                    return sum;
                };
    }

    @Override
    public boolean isSubdifferential() {
        return blocks.stream().allMatch(Description::isSubdifferential);
    }

    @Override
    public Resolvent bind(Binder binder) {
        return blocks.size() == 1 ? blocks.get(0).bind(binder) : new ProductResolvent(binder, blocks, starts);
    }

    /** Short blocks do better under one Moreau's identity for them all. */
    @Override
    public @Nullable Resolvent bindInverse(Binder binder) {
        return dimension() / LONG_BLOCK < blocks.size()
                ? null
                : new Product(blocks.stream().map(Description::inverse).toList()).bind(binder);
    }
}
