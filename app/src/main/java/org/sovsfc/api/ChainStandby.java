package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;

/** The detours of a protected chain, which the switches take by themselves. */
@AutoValue
public abstract class ChainStandby {
    public abstract List<DetourInfo> detours();

    /** The names of the links of its path that lack one. */
    public abstract List<String> uncovered();

    /** The zones that the detours pass. */
    public abstract List<String> zones();

    /** The chain's latency after the worst single failure that they cover. */
    public abstract double latencyMs();

    @Internal
    public static ChainStandby of(List<DetourInfo> detours, List<String> uncovered, List<String> zones,
                                  double latencyMs) {
        return new AutoValue_ChainStandby(detours, uncovered, zones, latencyMs);
    }

    /** The way round one link, for requests or for replies. */
    @AutoValue
    public abstract static class DetourInfo {
        /** The name of that link. */
        public abstract String covers();

        public abstract boolean replies();

        /** The names of its switches, from the one before the link to where it rejoins the path. */
        public abstract List<String> path();

        /** The ids of its links. */
        public abstract List<String> links();

        @Internal
        public static DetourInfo of(String covers, boolean replies, List<String> path, List<String> links) {
            return new AutoValue_ChainStandby_DetourInfo(covers, replies, path, links);
        }
    }
}
