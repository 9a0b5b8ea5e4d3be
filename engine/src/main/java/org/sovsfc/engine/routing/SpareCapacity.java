package org.sovsfc.engine.routing;

import java.util.Arrays;

/** The standby capacity of each arc: as much as the worst single failure sends over it. */
final class SpareCapacity {
    private static final double ROUNDING = 1e-9;

    private final int failures;
    /** By arc and failure. Only the arcs that a detour has taken are there. */
    private final double[][] mbps;
    private final double[] reserved;

    SpareCapacity(Graph graph) {
        failures = graph.failureCount;
        mbps = new double[graph.arcCount()][];
        reserved = new double[graph.resourceCount()];
    }

    SpareCapacity(SpareCapacity other) {
        failures = other.failures;
        mbps = Arrays.stream(other.mbps).map(row -> row == null ? null : row.clone()).toArray(double[][]::new);
        reserved = other.reserved.clone();
    }

    /** Books with 1, and releases with -1. */
    void count(Standby standby, int sign) {
        for (Standby.Load load : standby.loads()) {
            int arc = load.when().arc();
            if (mbps[arc] == null) {
                mbps[arc] = new double[failures];
            }
            double before = mbps[arc][load.when().failure()];
            double after = before + sign * load.mbps();
            mbps[arc][load.when().failure()] = after < ROUNDING ? 0 : after;
            reserved[arc] = sign < 0 && before == reserved[arc] ? most(mbps[arc]) : Math.max(reserved[arc], after);
        }
    }

    private static double most(double[] amounts) {
        double most = 0;
        for (double amount : amounts) {
            most = Math.max(most, amount);
        }
        return most;
    }

    double reserved(int resource) {
        return reserved[resource];
    }

    /** How much more the failure can send over the arc before its reserve has to grow. */
    double unshared(Standby.Contingency when) {
        return mbps[when.arc()] == null ? 0 : reserved[when.arc()] - mbps[when.arc()][when.failure()];
    }
}
