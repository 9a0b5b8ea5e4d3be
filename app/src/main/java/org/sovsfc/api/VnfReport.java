package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.sovsfc.mapping.Mapped;

/** The VNFs, by name, with their load. */
@AutoValue
public abstract class VnfReport implements JsonDocument {
    /** Whether a VNF can be used. Later releases may add values. */
    public enum Status { UP, DRAINING, DOWN, UNHEALTHY, INVALID }

    /** Whether a VNF returns frames with their tag, is an IP hop that knows no tags, or gets only a copy. */
    @Mapped.LowerCase
    public enum Mode { TRANSPARENT, ROUTED, TAP }

    public abstract List<VnfInfo> vnfs();

    public abstract List<String> warnings();

    /** The same with no chain listed for any VNF, which is far smaller where there are many. */
    public VnfReport withoutChains() {
        return of(vnfs().stream().map(vnf -> VnfInfo.of(vnf.name(), vnf.attachment(), vnf.load().map(load ->
                        VnfLoad.of(load.cpu(), load.usedCpu(), load.sharedCpu(), load.portMbps(), load.usedMbps(),
                                List.of(), load.resources())), vnf.status(), vnf.declared()))
                .collect(Collectors.toList()), warnings());
    }

    @Internal
    public static VnfReport of(List<VnfInfo> vnfs, List<String> warnings) {
        return new AutoValue_VnfReport(vnfs, warnings);
    }

    /** One VNF. An invalid one has no attachment and no load, and a warning says what is wrong with it. */
    @AutoValue
    public abstract static class VnfInfo {
        public abstract String name();

        @Mapped.Inline
        public abstract Optional<Attachment> attachment();

        @Mapped.Inline
        public abstract Optional<VnfLoad> load();

        public abstract Status status();

        /** Whether it comes from {@link ChainService#declareVnf}, and not from a host's annotations. */
        public abstract boolean declared();

        @Internal
        public static VnfInfo of(String name, Optional<Attachment> attachment, Optional<VnfLoad> load, Status status,
                boolean declared) {
            return new AutoValue_VnfReport_VnfInfo(name, attachment, load, status, declared);
        }
    }

    /** What a VNF runs, and where it is plugged in. */
    @AutoValue
    public abstract static class Attachment {
        public abstract String function();

        /** The id of its switch. */
        public abstract String node();

        @Mapped.Key("switch")
        public abstract String switchName();

        public abstract long port();

        /** Present if it has two ports. */
        public abstract Optional<Long> returnPort();

        public abstract Set<String> zones();

        public abstract Mode mode();

        /** The prefix that it rewrites source addresses into. */
        public abstract Optional<String> nat();

        @Internal
        public static Attachment of(String function, String node, String switchName, long port,
                Optional<Long> returnPort, Set<String> zones, Mode mode, Optional<String> nat) {
            return new AutoValue_VnfReport_Attachment(function, node, switchName, port, returnPort, zones, mode, nat);
        }
    }

    /** What a VNF has, and what chains have booked of it. */
    @AutoValue
    public abstract static class VnfLoad {
        public abstract double cpu();

        public abstract double usedCpu();

        /** Whether its CPU is its switch's pool. */
        public abstract boolean sharedCpu();

        public abstract OptionalDouble portMbps();

        public abstract double usedMbps();

        public abstract List<String> chains();

        /** By name. Absent if neither it nor its switch states any. */
        public abstract Optional<Map<String, ResourceLoad>> resources();

        @Internal
        public static VnfLoad of(double cpu, double usedCpu, boolean sharedCpu, OptionalDouble portMbps,
                double usedMbps, List<String> chains, Optional<Map<String, ResourceLoad>> resources) {
            return new AutoValue_VnfReport_VnfLoad(cpu, usedCpu, sharedCpu, portMbps, usedMbps, chains, resources);
        }
    }

    /** What a VNF has of a named resource, and what chains have booked of that. */
    @AutoValue
    public abstract static class ResourceLoad {
        public abstract double amount();

        public abstract double used();

        /** Whether it is its switch's pool. */
        public abstract boolean shared();

        @Internal
        public static ResourceLoad of(double amount, double used, boolean shared) {
            return new AutoValue_VnfReport_ResourceLoad(amount, used, shared);
        }
    }
}
