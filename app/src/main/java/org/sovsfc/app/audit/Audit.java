package org.sovsfc.app.audit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.AuditReport;
import org.sovsfc.api.ChainDefinition;
import org.sovsfc.api.Finding;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.store.Gap;
import org.sovsfc.app.store.StoredChain;

/** The outcome of one audit. */
public final class Audit {
    private final List<ChainAudit> chains;
    private final int traced;
    private final List<Leftover> leftovers;
    private final Optional<String> tenant;
    private final Instant time;

    Audit(List<ChainAudit> chains, int traced, List<Leftover> leftovers, Optional<String> tenant, long timeMs) {
        this.leftovers = leftovers;
        this.chains = chains;
        this.traced = traced;
        this.tenant = tenant;
        this.time = Instant.ofEpochMilli(timeMs);
    }

    /** The first finding, in words, of each chain that has a violation. */
    public Map<String, String> violations() {
        Map<String, String> violations = new LinkedHashMap<>();
        chains.stream().filter(audit -> audit.verdict() == Verdict.VIOLATION)
                .forEach(audit -> violations.put(audit.chain().id(), audit.findings().get(0).text()));
        return violations;
    }

    /** The chains that have a violation, in the form in which they were audited. */
    public List<StoredChain> violators() {
        return chains.stream().filter(audit -> audit.verdict() == Verdict.VIOLATION).map(ChainAudit::chain)
                .collect(Collectors.toList());
    }

    /** The names of the chains of which it says nothing, as it has put them off. */
    public Set<String> putOff() {
        return chains.stream().filter(ChainAudit::isPutOff).map(audit -> audit.chain().id())
                .collect(Collectors.toSet());
    }

    /** What a function makes of each chain that it has not put off, with its verdict and the finding behind that. */
    public <T> List<T> mapVerdicts(VerdictReader<T> reader) {
        return chains.stream().filter(audit -> !audit.isPutOff()).flatMap(audit -> reader.read(audit.chain(),
                audit.verdict(), audit.isClean() ? Optional.empty() : Optional.of(audit.findings().get(0))).stream())
                .collect(Collectors.toList());
    }

    /** Makes something of a chain's verdict, or nothing. */
    public interface VerdictReader<T> {
        Optional<T> read(StoredChain chain, Verdict verdict, Optional<Finding> worst);
    }

    /** How many chains it traced, rather than use their last result again or put them off. */
    public int traced() {
        return traced;
    }

    /** The same audit with the rules that belong to nothing. They are no tenant's, so a tenant's audit has none. */
    public Audit withLeftovers(List<Leftover> found) {
        return tenant.isPresent() ? this : new Audit(chains, traced, found.stream()
                .sorted(Comparator.comparing(Leftover::toString)).collect(Collectors.toList()), tenant,
                time.toEpochMilli());
    }

    List<Leftover> leftovers() {
        return leftovers;
    }

    /** The chains that each gap concerns. */
    Map<Gap, List<String>> gaps() {
        Map<Gap, List<String>> gaps = new LinkedHashMap<>();
        chains.forEach(audit -> audit.chain().gaps()
                .forEach(gap -> gaps.computeIfAbsent(gap, key -> new ArrayList<>()).add(audit.chain().id())));
        return gaps;
    }

    /** How many chains have each verdict, the worst first. A verdict that none has is there with 0. */
    public Map<Verdict, Integer> verdictCounts() {
        Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
        Stream.of(Verdict.values()).forEach(verdict -> counts.put(verdict, 0));
        chains.forEach(audit -> counts.merge(audit.verdict(), 1, Integer::sum));
        return counts;
    }

    public AuditReport report() {
        return AuditReport.of(time, tenant, verdictCounts(),
                chains.stream().map(Audit::report).collect(Collectors.toList()),
                leftovers.stream().map(rule -> AuditReport.LeftoverRule.of(rule.switchName(), rule.device().toString(),
                        rule.priority(), rule.toString())).collect(Collectors.toList()));
    }

    private static AuditReport.AuditedChain report(ChainAudit audit) {
        StoredChain chain = audit.chain();
        return AuditReport.AuditedChain.of(chain.id(), chain.request().tenant(), chain.state(), audit.verdict(),
                ChainDefinition.wrap(chain.request()), AuditReport.Reach.of(List.copyOf(audit.switches()),
                        List.copyOf(audit.vnfs()), List.copyOf(audit.zones())),
                audit.findings().stream().map(finding -> finding.with(audit.verdict(finding)))
                        .collect(Collectors.toList()), List.copyOf(chain.history()));
    }
}
