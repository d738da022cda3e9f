package io.resolvent.fit.internal.newton;

import io.resolvent.kernels.internal.team.Team;
import java.util.Arrays;

/**
 * Conjugate gradients with the diagonal as preconditioner, on the members of a face alone: among millions of features
 * an iteration costs only what those columns hold.
 */
final class FaceGradients {
    private final Team team;
    private final double[] residual;
    private final double[] search;
    private final double[] product;
    private final double[] image;

    FaceGradients(int rows, int columns, Team team) {
        this.team = team;
        residual = new double[columns];
        search = new double[columns];
        product = new double[columns];
        image = new double[rows];
    }

    /** Does the work of {@link Hessian#solve}, and returns the iterations. */
    int solve(Hessian hessian, Face face, double[] shifts, double enough, int maxIterations) {
        for (int m = 0; m < face.size; m++) {
            int a = face.members[m];
            face.direction[a] = 0;
            residual[a] = face.descent[a];
            search[a] = 0;
            product[a] = 0;
        }
        double size = advance(hessian, face, shifts, 0);
        double previous = Double.POSITIVE_INFINITY;
        int iterations = 0;
        while (size > enough && iterations < maxIterations) {
            team.checkpoint();
            double curvature = turn(hessian, face, shifts, size / previous);
            if (!(curvature > 0)) {
                break;
            }
            previous = size;
            size = advance(hessian, face, shifts, size / curvature);
            iterations++;
        }
        return iterations;
    }

    /** Forms the next search direction and its product, and returns the curvature along it. */
    private double turn(Hessian hessian, Face face, double[] shifts, double memory) {
        Arrays.fill(image, 0, hessian.imageLength(), 0);
        for (int m = 0; m < face.size; m++) {
            int a = face.members[m];
            search[a] = residual[a] / (hessian.diagonal(a) + shifts[a]) + memory * search[a];
            hessian.add(a, search[a], image);
        }
        double curvature = 0;
        for (int m = 0; m < face.size; m++) {
            int a = face.members[m];
            product[a] = hessian.entry(a, image) + shifts[a] * search[a];
            curvature += search[a] * product[a];
        }
        return curvature;
    }

    /** Moves along the search direction, and returns the squared residual. */
    private double advance(Hessian hessian, Face face, double[] shifts, double length) {
        double size = 0;
        for (int m = 0; m < face.size; m++) {
            int a = face.members[m];
            face.direction[a] += length * search[a];
            residual[a] -= length * product[a];
            size += residual[a] * residual[a] / (hessian.diagonal(a) + shifts[a]);
        }
        return size;
    }
}
