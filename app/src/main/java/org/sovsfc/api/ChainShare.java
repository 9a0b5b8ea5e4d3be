package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;

/** One way of a chain that forks: a share of a split chain, or the whole of one with a tap off its path. */
@AutoValue
public abstract class ChainShare {
    /** The rate that is booked for its requests. */
    public abstract double mbps();

    /** The VNF of each function. */
    public abstract List<String> vnfs();

    /** The names of the switches that it passes, in order. */
    public abstract List<String> path();

    /** The ids of the links between those. */
    public abstract List<String> links();

    public abstract List<Copy> copies();

    @Internal
    public static ChainShare of(double mbps, List<String> vnfs, List<String> path, List<String> links,
            List<Copy> copies) {
        return new AutoValue_ChainShare(mbps, vnfs, path, links, copies);
    }

    /** The way of the copies from the path to a tap that lies off it. */
    @AutoValue
    public abstract static class Copy {
        public abstract String vnf();

        public abstract List<String> path();

        public abstract List<String> links();

        @Internal
        public static Copy of(String vnf, List<String> path, List<String> links) {
            return new AutoValue_ChainShare_Copy(vnf, path, links);
        }
    }
}
