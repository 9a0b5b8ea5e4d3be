package org.sovsfc.api;

import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.format.Csv;

/** An audit as CSV: for each chain, a row for each line of its history and then one for the audit. */
final class AuditCsv {
    private AuditCsv() {
    }

    static String write(AuditReport report) {
        StringBuilder csv = new StringBuilder(row("record", "time", "tenant", "chain", "state", "verdict", "switches",
                "vnfs", "zones", "detail"));
        for (AuditReport.AuditedChain chain : report.chains()) {
            for (HistoryEntry entry : chain.history()) {
                csv.append(row("history", entry.time(), chain.tenant(), chain.id(), entry.state(), "", entry.path(),
                        entry.vnfs(), entry.zones(), entry.cause()));
            }
            csv.append(row("audit", report.time(), chain.tenant(), chain.id(), chain.state(), chain.verdict(),
                    chain.reach().switches(), chain.reach().vnfs(), chain.reach().zones(),
                    chain.findings().stream().map(Finding::text).collect(Collectors.joining("; "))));
        }
        report.leftovers().forEach(rule ->
                csv.append(row("leftover", report.time(), "", "", "", "", rule.switchName(), "", "", rule.text())));
        return csv.toString();
    }

    private static String row(Object... cells) {
        return Csv.row(Stream.of(cells).map(AuditCsv::cell).collect(Collectors.toList()));
    }

    static String cell(Object value) {
        return value instanceof Collection
                ? ((Collection<?>) value).stream().map(Object::toString).collect(Collectors.joining(", "))
                : value.toString();
    }
}
