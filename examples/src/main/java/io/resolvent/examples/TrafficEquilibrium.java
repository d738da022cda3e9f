package io.resolvent.examples;

import io.resolvent.operator.Functions;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.Sets;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.splitting.SplittingMethod;
import io.resolvent.splitting.SplittingProblem;
import io.resolvent.splitting.SplittingSolver;

/**
 * Finds the flows at which no driver can arrive sooner by another route. Oncoming traffic delays one direction of a road
 * more than the other, so the travel times are the gradient of nothing, and there is no objective to minimise.
 *
 * <p>Five roads join four towns: W–N, N–E, W–S, S–E and N–S. Link {@code 2r} is road {@code r} in that direction, and
 * link {@code 2r + 1} is the way back.
 */
public final class TrafficEquilibrium {
    static final double EASTBOUND = 9;
    static final double WESTBOUND = 5;

    /** The links of four routes from W to E, and of four back. */
    static final int[][] ROUTES = {{0, 2}, {4, 6}, {0, 8, 6}, {4, 9, 2}, {3, 1}, {7, 5}, {7, 9, 1}, {3, 8, 5}};

    private static final double[] FREE_MINUTES = {4, 12, 13, 4, 2};
    private static final double CAPACITY = 5;

    private TrafficEquilibrium() {}

    static Result solve(double[] flows, double[] minutes) {
        var demand = Functions.blockSum(Sets.simplex(4, EASTBOUND), Sets.simplex(4, WESTBOUND));
        var times = MonotoneMap.of(ROUTES.length, TrafficEquilibrium::routeMinutes);
        var problem = SplittingProblem.variationalInequality(times, demand);
        try (var solver = new SplittingSolver(problem, SplittingMethod.EXTRAGRADIENT, Settings.defaults())) {
            return solver.solve(flows, minutes);
        }
    }

    /** It is monotone because a link's own load weighs more than the mean of the two oncoming effects. */
    private static double linkMinutes(int link, double[] flows) {
        double own = load(link, flows);
        double oncoming = load(link ^ 1, flows) * (link % 2 == 0 ? 0.1 : 0.5);
        return FREE_MINUTES[link / 2] * (1 + 0.15 * Math.pow(Math.max(own, 0) / CAPACITY, 4)) + 0.4 * own + oncoming;
    }

    static void routeMinutes(double[] flows, double[] minutes) {
        for (int route = 0; route < ROUTES.length; route++) {
            minutes[route] = 0;
            for (int link : ROUTES[route]) {
                minutes[route] += linkMinutes(link, flows);
            }
        }
    }

    private static double load(int link, double[] flows) {
        double load = 0;
        for (int route = 0; route < ROUTES.length; route++) {
            for (int used : ROUTES[route]) {
                load += used == link ? flows[route] : 0;
            }
        }
        return load;
    }

    public static void main(String[] args) {
        double[] flows = new double[ROUTES.length];
        double[] minutes = new double[ROUTES.length];
        System.out.println(solve(flows, minutes));
        for (int route = 0; route < ROUTES.length; route++) {
            System.out.printf("route %d: flow %.3f, %.3f minutes%n", route, flows[route], minutes[route]);
        }
    }
}
