package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the log says of one tenant's chains over a period. Each span is cut to that period. */
@AutoValue
public abstract class PeriodReport implements JsonDocument {
    public abstract String tenant();

    public abstract Instant since();

    public abstract Instant until();

    /** By zone, the chains whose path or VNFs were in it. */
    public abstract Map<String, Set<String>> zones();

    /** The same for their detours, which the switches may have taken. */
    public abstract Map<String, Set<String>> standbyZones();

    /** The times in which a chain had no embedding. */
    public abstract List<Span> outages();

    public abstract List<Span> violations();

    /** The times in which the app could not see, or the audit could not tell. */
    public abstract List<Span> blindSpots();

    /** What the report lacks, in sentences. */
    public abstract List<String> notes();

    /** One printable page. */
    public String toHtml() {
        return PeriodHtml.write(this);
    }

    @Internal
    public static PeriodReport of(String tenant, Instant since, Instant until, Map<String, Set<String>> zones,
            Map<String, Set<String>> standbyZones, List<Span> outages, List<Span> violations, List<Span> blindSpots,
            List<String> notes) {
        return new AutoValue_PeriodReport(tenant, since, until, zones, standbyZones, outages, violations, blindSpots,
                notes);
    }

    /** Something that lasted for a time. */
    @AutoValue
    public abstract static class Span {
        /** Absent if it concerns all chains. */
        public abstract Optional<String> chain();

        public abstract Instant from();

        /** Absent if it had not ended by the end of the period. */
        public abstract Optional<Instant> until();

        public abstract String cause();

        @Internal
        public static Span of(Optional<String> chain, Instant from, Optional<Instant> until, String cause) {
            return new AutoValue_PeriodReport_Span(chain, from, until, cause);
        }
    }
}
