package io.resolvent.splitting.internal;

import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.internal.AffineForm;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Structure;

/** Lipschitz constants, where they can be estimated in advance. */
public final class Lipschitz {
    private Lipschitz() {}

    /** Returns a constant of an affine map that errs a little on the high side, and NaN for any other map. */
    public static double of(MonotoneMap map, Binder binder) {
        AffineForm form = Structure.affine(map);
        if (form == null) {
            return Double.NaN;
        }
        Csr matrix = form.matrix();
        double diagonal = binder.workspace().vectors().normInf(form.diagonal());
        return matrix == null ? diagonal : diagonal + binder.norm(LinearMap.of(matrix));
    }
}
