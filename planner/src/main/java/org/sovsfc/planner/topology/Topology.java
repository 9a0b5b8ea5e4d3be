package org.sovsfc.planner.topology;

import com.google.auto.value.AutoValue;
import java.util.List;

/** A network map with unique names, a position for every site and a delay for every link. */
@AutoValue
public abstract class Topology {
    public abstract List<Site> sites();

    public abstract List<Edge> edges();

    /** What the file left open, and what was done about it. */
    public abstract List<String> assumptions();

    static Topology of(List<Site> sites, List<Edge> edges, List<String> assumptions) {
        return new AutoValue_Topology(List.copyOf(sites), List.copyOf(edges), List.copyOf(assumptions));
    }

    /** A future node. */
    @AutoValue
    public abstract static class Site {
        public abstract String name();

        public abstract Point position();

        /** False where the position only serves to form zones, and is no real place. */
        public abstract boolean onMap();

        static Site of(String name, Point position, boolean onMap) {
            return new AutoValue_Topology_Site(name, position, onMap);
        }
    }

    /** A future link, between the sites of these indices. */
    @AutoValue
    public abstract static class Edge {
        public abstract int a();

        public abstract int b();

        public abstract double delayMs();

        static Edge of(int a, int b, double delayMs) {
            return new AutoValue_Topology_Edge(a, b, delayMs);
        }
    }
}
