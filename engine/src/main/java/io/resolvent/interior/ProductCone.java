package io.resolvent.interior;

import java.util.List;

/** Cones that lie one after another in the pairs. */
public final class ProductCone implements InteriorCone {
    private final InteriorCone[] parts;

    public ProductCone(List<InteriorCone> parts) {
        this.parts = parts.toArray(new InteriorCone[0]);
    }

    @Override
    public int end() {
        return parts[parts.length - 1].end();
    }

    @Override
    public int degree() {
        int degree = 0;
        for (InteriorCone part : parts) {
            degree += part.degree();
        }
        return degree;
    }

    @Override
    public boolean scale(Pairs iterate) {
        for (InteriorCone part : parts) {
            if (!part.scale(iterate)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void correct(Direction predictor, double mu, double[] centring) {
        for (InteriorCone part : parts) {
            part.correct(predictor, mu, centring);
        }
    }

    @Override
    public void recentre(Direction direction, double primalStep, double dualStep, double mu, double[] centring) {
        for (InteriorCone part : parts) {
            part.recentre(direction, primalStep, dualStep, mu, centring);
        }
    }

    @Override
    public void complete(Direction direction) {
        for (InteriorCone part : parts) {
            part.complete(direction);
        }
    }

    @Override
    public boolean admits(Direction direction, double primalStep, double dualStep, double mu) {
        for (InteriorCone part : parts) {
            if (!part.admits(direction, primalStep, dualStep, mu)) {
                return false;
            }
        }
        return true;
    }
}
