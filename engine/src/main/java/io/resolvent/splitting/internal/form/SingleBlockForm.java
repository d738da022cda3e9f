package io.resolvent.splitting.internal.form;

import io.resolvent.operator.MonotoneMap;
import io.resolvent.proximal.internal.Step;

/** Runs a method on {@code x} alone for a sum whose second term is a map, so that its second block is that map's value. */
public final class SingleBlockForm extends Restatement {
    private final MonotoneMap second;
    private final double[][] start = new double[1][];

    /** Takes the bound map. */
    public SingleBlockForm(Step inner, MonotoneMap second) {
        super(inner);
        this.second = second;
    }

    @Override
    public void start(double[][] blocks) {
        start[0] = blocks[0];
        inner.start(start);
    }

    @Override
    public void extract(double[][] point, double[]... blocks) {
        System.arraycopy(point[0], 0, blocks[0], 0, blocks[0].length);
        second.apply(point[0], blocks[1]);
    }
}
