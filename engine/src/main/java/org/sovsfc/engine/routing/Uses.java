package org.sovsfc.engine.routing;

/**
 * The pieces in which a chain takes bandwidth and CPU, and which cannot be divided: its requests on an arc, its replies
 * on an arc, and each stage on a pool. A chain that forks counts as having none, since its pieces are not fixed.
 */
public final class Uses {
    static final int REQUESTS = 0;
    static final int REPLIES = 1;
    static final int FIRST_STAGE = 2;

    private Uses() {
    }

    /** Its uses are numbered from zero to below this. */
    public static int count(Demand demand) {
        return demand.forks() ? 0 : FIRST_STAGE + demand.stages();
    }

    public static Graph.Kind kind(int use) {
        return use < FIRST_STAGE ? Graph.Kind.ARC : Graph.Kind.CPU;
    }

    /** The arc that a way crosses to make a use of the resource. */
    public static int crossing(int use, int resource) {
        return use == REPLIES ? resource ^ 1 : resource;
    }

    public static double size(Demand demand, int use) {
        return use == REQUESTS ? demand.mbps : use == REPLIES ? demand.replyMbps : demand.cpu(use - FIRST_STAGE);
    }

    /** Tells of each use that the way makes, as often as it makes it. */
    public static void forEach(Candidate way, Visitor visitor) {
        Demand demand = way.demand();
        if (demand.forks()) {
            return;
        }
        int use = FIRST_STAGE;
        for (int step : way.steps) {
            if (step >= 0) {
                visitor.visit(REQUESTS, step);
                if (demand.replyMbps > 0) {
                    visitor.visit(REPLIES, step ^ 1);
                }
            } else {
                if (demand.graph.pool(~step) != Graph.NONE) {
                    visitor.visit(use, demand.graph.pool(~step));
                }
                use++;
            }
        }
    }

    /** Is told of one use of one resource. */
    public interface Visitor {
        void visit(int use, int resource);
    }
}
