package io.resolvent.splitting.internal.subproblem;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.linear.internal.direct.DirectSolver;
import io.resolvent.linear.internal.direct.SaddleSystem;
import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.AffineForm;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Resolvent;
import io.resolvent.operator.internal.Structure;
import io.resolvent.operator.internal.calculus.SumResolvent;
import io.resolvent.operator.internal.map.AffineMap;
import io.resolvent.operator.internal.prox.FactoredResolvent;
import io.resolvent.splitting.SubproblemSolver;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Chooses, from the structure of an operator and its coupling, how a block's subproblem is solved. */
public final class Subproblems {
    private static final int TOLERABLE_FILL = 40;
    private static final int SMALL_FACTOR = 2_000_000;

    private final SubproblemSolver choice;
    private final Binder binder;

    public Subproblems(Workspace workspace, SubproblemSolver choice) {
        this.choice = choice;
        binder = new Binder(workspace, (blockBinder, form) -> resolvent(choice, blockBinder, form));
    }

    public SubproblemSolver choice() {
        return choice;
    }

    /** Returns a binder whose affine resolvents follow the choice. */
    public Binder binder() {
        return binder;
    }

    /** Sets up the subproblem of an operator whose variable enters a constraint through {@code map}. */
    public CoupledSubproblem coupled(MonotoneOperator operator, LinearMap map) {
        double[] diagonal = Structure.diagonal(map);
        if (diagonal != null && Arrays.stream(diagonal).allMatch(entry -> entry != 0)) {
            return new DiagonalSubproblem(binder, operator, diagonal);
        }
        AffineForm form = Structure.affine(operator);
        CsrMatrix matrix = Structure.matrix(map);
        if (form != null && matrix != null) {
            SaddleSystem.Pattern pattern = toFactorise(choice, binder, form.wholeMatrix(), matrix);
            if (pattern != null) {
                return new FactoredSubproblem(binder, form, pattern);
            }
        }
        return form != null && form.symmetric()
                ? new ConjugateGradientSubproblem(binder, form, map)
                : new ForwardBackwardSubproblem(binder, operator, map);
    }

    private static Resolvent resolvent(SubproblemSolver choice, Binder binder, AffineForm form) {
        CsrMatrix noRows = CsrMatrix.builder(0, form.dimension()).build();
        SaddleSystem.Pattern pattern = toFactorise(choice, binder, form.wholeMatrix(), noRows);
        if (pattern != null) {
            return new FactoredResolvent(binder, form, pattern);
        }
        return form.symmetric()
                ? new ConjugateGradientResolvent(binder, form)
                : new SumResolvent(binder, binder.resolvent(Functions.zero(form.dimension())), new AffineMap(form));
    }

    /** Left to choose, it takes a factor that fits, and whose solves cost no more than some tens of products. */
    private static SaddleSystem.@Nullable Pattern toFactorise(
            SubproblemSolver choice, Binder binder, CsrMatrix monotone, CsrMatrix coupling) {
        if (choice != SubproblemSolver.AUTO) {
            return choice == SubproblemSolver.FACTORIZATION ? binder.matrices().analyse(monotone, coupling) : null;
        }
        double mostEntries = SMALL_FACTOR + TOLERABLE_FILL * (monotone.entries() + 2.0 * coupling.entries());
        // No column of a factor has more entries than the root of twice the factor's.
        return binder.matrices()
                .analyseWithin(mostEntries * Math.sqrt(2 * mostEntries), monotone, coupling)
                .filter(found -> found.analysis().factorEntries() <= mostEntries
                        && DirectSolver.fits(binder.workspace(), found.analysis(), found.symmetric()))
                .orElse(null);
    }
}
