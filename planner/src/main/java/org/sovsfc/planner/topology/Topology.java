package org.sovsfc.planner.topology;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sovsfc.engine.model.Node;

/** A network map with unique names, a position for every site and a delay for every link. */
@AutoValue
public abstract class Topology {
    public abstract List<Site> sites();

    public abstract List<Edge> edges();

    /** What the file left open, and what was done about it. */
    public abstract List<String> assumptions();

    public abstract List<Demand> demands();

    /** What is wrong with the first demand that could not be read. It matters only to who asks for them. */
    public abstract Optional<String> demandFault();

    static Topology of(List<Site> sites, List<Edge> edges, List<String> assumptions, List<Demand> demands,
            Optional<String> demandFault) {
        return new AutoValue_Topology(List.copyOf(sites), List.copyOf(edges), List.copyOf(assumptions),
                List.copyOf(demands), demandFault);
    }

    /** Traffic between the sites of these indices, in the file's own unit. */
    @AutoValue
    public abstract static class Demand {
        public abstract int from();

        public abstract int to();

        public abstract double value();

        static Demand of(int from, int to, double value) {
            return new AutoValue_Topology_Demand(from, to, value);
        }
    }

    /** A future node. */
    @AutoValue
    public abstract static class Site {
        public abstract String name();

        public abstract Point position();

        /** False where the position only serves to form zones, and is no real place. */
        public abstract boolean onMap();

        /** Whether the position is the file's own, and no estimate. */
        public abstract boolean located();

        /** As the file spells it. */
        public abstract Optional<String> country();

        static Site of(String name, Point position, boolean onMap, boolean located, Optional<String> country) {
            return new AutoValue_Topology_Site(name, position, onMap, located, country);
        }

        /** With its name and place. Adding zero turns a negative zero, which JSON would not keep, into zero. */
        public Node.Builder node() {
            Node.Builder node = Node.builder(name());
            return !onMap() ? node : node.latitude(Math.rint(position().latitude() * 1e6) / 1e6 + 0.0)
                    .longitude(Math.rint(position().longitude() * 1e6) / 1e6 + 0.0);
        }
    }

    /** A future link, between the sites of these indices. */
    @AutoValue
    public abstract static class Edge {
        public abstract int a();

        public abstract int b();

        public abstract double delayMs();

        public abstract OptionalDouble mbps();

        static Edge of(int a, int b, double delayMs, OptionalDouble mbps) {
            return new AutoValue_Topology_Edge(a, b, delayMs, mbps);
        }
    }
}
