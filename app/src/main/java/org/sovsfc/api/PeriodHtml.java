package org.sovsfc.api;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A tenant's report on a period as one printable page. */
final class PeriodHtml extends PrintablePage {
    private PeriodHtml() { }

    static String write(PeriodReport report) {
        PeriodHtml page = new PeriodHtml();
        page.begin("Report for tenant " + report.tenant());
        page.element("p", "From " + TIME.format(report.since()) + " to " + TIME.format(report.until())
                + ", according to the log of Sovereign SFC.");
        report.notes().forEach(note -> page.element("p", "Note: " + note + "."));
        page.zones("Zones used", report.zones());
        if (!report.standbyZones().isEmpty()) {
            page.zones("Zones of standby ways", report.standbyZones());
        }
        page.spans("Outages", report.outages());
        page.spans("Violations", report.violations());
        page.spans("Blind spots", report.blindSpots());
        return page.end();
    }

    private void zones(String title, Map<String, Set<String>> zones) {
        section(title, zones.entrySet(), zone -> List.of(zone.getKey(), zone.getValue()), "Zone", "Chains");
    }

    private void spans(String title, List<PeriodReport.Span> spans) {
        section(title, spans, span -> List.of(TIME.format(span.from()), span.until().map(TIME::format)
                .orElse("not ended"), span.chain().orElse("all"), span.cause()), "From", "Until", "Chain", "Cause");
    }

    private <T> void section(String title, Collection<T> items, Function<T, List<Object>> cells, Object... headings) {
        html.append("<section>\n");
        element("h2", title);
        if (items.isEmpty()) {
            element("p", "None.");
        } else {
            html.append("<table>");
            row("th", headings);
            items.forEach(item -> row("td", cells.apply(item).toArray()));
            html.append("</table>\n");
        }
        html.append("</section>\n");
    }
}
