package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Set;

/** The zones and groups of zones, with their load. */
@AutoValue
public abstract class ZoneReport implements JsonDocument {
    public abstract List<ZoneInfo> zones();

    public abstract List<String> warnings();

    @Internal
    public static ZoneReport of(List<ZoneInfo> zones, List<String> warnings) {
        return new AutoValue_ZoneReport(zones, warnings);
    }

    /** One zone or group. */
    @AutoValue
    public abstract static class ZoneInfo {
        public abstract String name();

        /** Empty unless it is a group. */
        public abstract Set<String> members();

        public abstract List<String> switches();

        public abstract List<String> vnfs();

        public abstract int links();

        public abstract double cpu();

        public abstract double usedCpu();

        /** How many admitted chains touch it. */
        public abstract int chains();

        @Internal
        public static ZoneInfo of(String name, Set<String> members, List<String> switches, List<String> vnfs, int links,
                double cpu, double usedCpu, int chains) {
            return new AutoValue_ZoneReport_ZoneInfo(name, members, switches, vnfs, links, cpu, usedCpu, chains);
        }
    }
}
