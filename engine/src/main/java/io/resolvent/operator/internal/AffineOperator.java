package io.resolvent.operator.internal;

import io.resolvent.operator.Functions;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.MonotoneOperator;
import org.jspecify.annotations.Nullable;

/** An affine form as an operator, whose resolvent is a linear system. */
public final class AffineOperator extends Description {
    private final AffineForm form;

    public AffineOperator(AffineForm form) {
        super(form.dimension());
        this.form = form;
    }

    @Override
    AffineForm affine() {
        return form;
    }

    @Override
    @Nullable
    MonotoneMap forward() {
        return form.matrix() == null ? null : new AffineMap(form);
    }

    @Override
    MonotoneOperator backward() {
        return form.matrix() == null ? this : Functions.zero(dimension());
    }

    @Override
    boolean isSubdifferential() {
        return form.symmetric();
    }

    @Override
    protected Resolvent bind(Binder binder) {
        return binder.affine(form);
    }
}
