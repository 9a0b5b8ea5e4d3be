package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sovsfc.mapping.Mapped;

/** Where the chains' traffic really goes, according to the tables that the switches report. */
@AutoValue
public abstract class AuditReport implements JsonDocument {
    public abstract Instant time();

    /** Absent if all chains were audited. */
    public abstract Optional<String> tenant();

    /** How many chains have each verdict, the worst first. */
    public abstract Map<Verdict, Integer> summary();

    public abstract List<AuditedChain> chains();

    /** Empty in the audit of one tenant. */
    public abstract List<LeftoverRule> leftovers();

    public String render(ReportFormat format) {
        return format == ReportFormat.CSV ? AuditCsv.write(this)
                : format == ReportFormat.HTML ? new AuditHtml().write(this) : toJson();
    }

    @Internal
    public static AuditReport of(Instant time, Optional<String> tenant, Map<Verdict, Integer> summary,
            List<AuditedChain> chains, List<LeftoverRule> leftovers) {
        return new AutoValue_AuditReport(time, tenant, summary, chains, leftovers);
    }

    /** What the audit found of one chain. */
    @AutoValue
    public abstract static class AuditedChain {
        public abstract String id();

        public abstract String tenant();

        public abstract ChainState state();

        public abstract Verdict verdict();

        public abstract ChainDefinition request();

        @Mapped.Inline
        public abstract Reach reach();

        /** The worst first. */
        public abstract List<Finding> findings();

        public abstract List<HistoryEntry> history();

        @Internal
        public static AuditedChain of(String id, String tenant, ChainState state, Verdict verdict,
                ChainDefinition request, Reach reach, List<Finding> findings, List<HistoryEntry> history) {
            return new AutoValue_AuditReport_AuditedChain(id, tenant, state, verdict, request, reach, findings,
                    history);
        }
    }

    /** What a chain's traffic really reaches, by name. */
    @AutoValue
    public abstract static class Reach {
        public abstract List<String> switches();

        public abstract List<String> vnfs();

        public abstract List<String> zones();

        @Internal
        public static Reach of(List<String> switches, List<String> vnfs, List<String> zones) {
            return new AutoValue_AuditReport_Reach(switches, vnfs, zones);
        }
    }

    /** A rule of this app that a switch still has, although no chain or VNF wants it. */
    @AutoValue
    public abstract static class LeftoverRule {
        @Mapped.Key("switch")
        public abstract String switchName();

        public abstract String node();

        public abstract int priority();

        public abstract String text();

        @Internal
        public static LeftoverRule of(String switchName, String node, int priority, String text) {
            return new AutoValue_AuditReport_LeftoverRule(switchName, node, priority, text);
        }
    }
}
