package org.sovsfc.app.audit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.ReportFormat;
import org.sovsfc.app.runtime.Doc;
import org.sovsfc.app.store.Change;
import org.sovsfc.app.store.Gap;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.store.StoredChainJson;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.format.Csv;

/** The outcome of one audit. */
public final class Audit {
    private final List<ChainAudit> chains;
    private final List<Leftover> leftovers;
    private final Optional<String> tenant;
    private final Instant time;

    Audit(List<ChainAudit> chains, List<Leftover> leftovers, Optional<String> tenant, long timeMs) {
        this.leftovers = leftovers;
        this.chains = chains;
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

    /** The same audit with the rules that belong to nothing. They are no tenant's, so a tenant's audit has none. */
    public Audit withLeftovers(List<Leftover> found) {
        return tenant.isPresent() ? this : new Audit(chains, found.stream()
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
    public Map<String, Integer> verdictCounts() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        Stream.of(Verdict.values()).forEach(verdict -> counts.put(verdict.name(), 0));
        chains.forEach(audit -> counts.merge(audit.verdict().name(), 1, Integer::sum));
        return counts;
    }

    public String render(ReportFormat format) {
        switch (format) {
            case CSV: return csv();
            case HTML: return new HtmlReport().write(chains, leftovers, verdictCounts(), tenant, time);
            default: return json();
        }
    }

    private String json() {
        return new Doc().put("time", time).put("tenant", tenant).put("summary", verdictCounts())
                .put("chains", chains.stream().map(Audit::json))
                .put("leftovers", leftovers.stream().map(leftover -> new Doc().put("switch", leftover.switchName())
                        .put("node", leftover.device().toString()).put("priority", leftover.priority())
                        .put("text", leftover.toString()))).toString();
    }

    private static Doc json(ChainAudit audit) {
        StoredChain chain = audit.chain();
        return new Doc().put("id", chain.id()).put("tenant", chain.request().tenant()).put("state", chain.state())
                .put("verdict", audit.verdict()).put("request", ChainJson.write(chain.request()))
                .put("switches", audit.switches()).put("vnfs", audit.vnfs()).put("zones", audit.zones())
                .put("findings", audit.findings().stream().map(finding -> new Doc().put("kind", finding.kind())
                        .put("verdict", audit.verdict(finding)).put("text", finding.text())))
                .put("history", chain.history().stream().map(StoredChainJson::write));
    }

    /** For each chain, a row for each line of its history and then one for the audit. Last come the leftovers. */
    private String csv() {
        StringBuilder csv = new StringBuilder(Csv.row(List.of("record", "time", "tenant", "chain", "state", "verdict",
                "switches", "vnfs", "zones", "detail")));
        for (ChainAudit audit : chains) {
            StoredChain chain = audit.chain();
            String owner = chain.request().tenant();
            for (Change change : chain.history()) {
                csv.append(row("history", Instant.ofEpochMilli(change.timeMs()), owner, chain.id(), change.state(), "",
                        change.path(), change.vnfs(), change.zones(), change.cause()));
            }
            csv.append(row("audit", time, owner, chain.id(), chain.state(), audit.verdict(), audit.switches(),
                    audit.vnfs(), audit.zones(), audit.findings().stream().map(Finding::text)
                            .collect(Collectors.joining("; "))));
        }
        leftovers.forEach(leftover ->
                csv.append(row("leftover", time, "", "", "", "", leftover.switchName(), "", "", leftover)));
        return csv.toString();
    }

    private static String row(Object... cells) {
        return Csv.row(Stream.of(cells).map(Audit::text).collect(Collectors.toList()));
    }

    /** A cell of either report. */
    static String text(Object value) {
        return value instanceof Collection
                ? ((Collection<?>) value).stream().map(Object::toString).collect(Collectors.joining(", "))
                : value.toString();
    }
}
