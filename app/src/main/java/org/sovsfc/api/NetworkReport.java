package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/** The switches, links and hosts that are up, as the app read them. */
@AutoValue
public abstract class NetworkReport implements JsonDocument {
    /** The controller node that decides. */
    public abstract String leader();

    public abstract Map<String, FunctionInfo> functions();

    /** The zones of each group of zones. */
    public abstract Map<String, Set<String>> groups();

    public abstract List<SwitchInfo> nodes();

    public abstract List<LinkInfo> links();

    public abstract List<HostInfo> hosts();

    /** The links, switches and zones that are being drained, whether they are up or not. */
    public abstract List<NetworkPart> drains();

    public abstract List<String> warnings();

    @Internal
    public static NetworkReport of(String leader, Map<String, FunctionInfo> functions, Map<String, Set<String>> groups,
            List<SwitchInfo> nodes, List<LinkInfo> links, List<HostInfo> hosts,
                                   List<NetworkPart> drains, List<String> warnings) {
        return new AutoValue_NetworkReport(leader, functions, groups, nodes, links, hosts, drains, warnings);
    }

    /** What a function of the catalogue costs. */
    @AutoValue
    public abstract static class FunctionInfo {
        public abstract double cpuPerMbps();

        public abstract double delayMs();

        /** By name. Absent if it needs nothing beside CPU. */
        public abstract Optional<Map<String, NeedInfo>> resources();

        @Internal
        public static FunctionInfo of(double cpuPerMbps, double delayMs, Optional<Map<String, NeedInfo>> resources) {
            return new AutoValue_NetworkReport_FunctionInfo(cpuPerMbps, delayMs, resources);
        }
    }

    /** What a function takes of a named resource. */
    @AutoValue
    public abstract static class NeedInfo {
        public abstract double perMbps();

        public abstract double perChain();

        @Internal
        public static NeedInfo of(double perMbps, double perChain) {
            return new AutoValue_NetworkReport_NeedInfo(perMbps, perChain);
        }
    }

    /** A switch. */
    @AutoValue
    public abstract static class SwitchInfo {
        public abstract String id();

        public abstract String name();

        public abstract Set<String> zones();

        public abstract OptionalDouble latitude();

        public abstract OptionalDouble longitude();

        /** How many of the app's rules its table holds, if it states that. */
        public abstract OptionalInt maxRules();

        /** How many of those are taken. */
        public abstract OptionalInt rules();

        public abstract boolean draining();

        @Internal
        public static SwitchInfo of(String id, String name, Set<String> zones, OptionalDouble latitude,
                OptionalDouble longitude, OptionalInt maxRules, OptionalInt rules,
                                    boolean draining) {
            return new AutoValue_NetworkReport_SwitchInfo(id, name, zones, latitude, longitude, maxRules, rules,
                    draining);
        }
    }

    /** A link between the switches with the ids {@link #a} and {@link #b}. */
    @AutoValue
    public abstract static class LinkInfo {
        public abstract String id();

        public abstract String a();

        public abstract String b();

        public abstract double mbps();

        public abstract double delayMs();

        public abstract Set<String> zones();

        /** What is booked from a to b, and back. */
        public abstract List<Double> usedMbps();

        /** The part of that which is kept for detours. */
        public abstract List<Double> standbyMbps();

        /** Its delay by the probes, in the slower direction. Absent until a few have come back. */
        public abstract OptionalDouble measuredDelayMs();

        public abstract Set<String> risks();

        public abstract boolean draining();

        @Internal
        public static LinkInfo of(String id, String a, String b, double mbps, double delayMs, Set<String> zones,
                List<Double> usedMbps, List<Double> standbyMbps, OptionalDouble measuredDelayMs,
                                  Set<String> risks, boolean draining) {
            return new AutoValue_NetworkReport_LinkInfo(id, a, b, mbps, delayMs, zones, usedMbps, standbyMbps,
                    measuredDelayMs, risks, draining);
        }
    }

    /** A host that a chain can start or end at. */
    @AutoValue
    public abstract static class HostInfo {
        public abstract String name();

        public abstract String node();

        public abstract long port();

        public abstract List<String> addresses();

        @Internal
        public static HostInfo of(String name, String node, long port, List<String> addresses) {
            return new AutoValue_NetworkReport_HostInfo(name, node, port, addresses);
        }
    }
}
