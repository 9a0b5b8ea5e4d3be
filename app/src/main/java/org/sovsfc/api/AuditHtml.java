package org.sovsfc.api;

import java.util.Comparator;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Chain;

/** An audit as one printable page. */
final class AuditHtml extends PrintablePage {
    String write(AuditReport report) {
        begin("Chain audit: " + report.tenant().map(name -> "tenant " + name).orElse("all tenants"));
        element("p", "Sovereign SFC followed each chain's traffic through the flow entries that the switches reported "
                + "at " + TIME.format(report.time()) + "." + (report.chains().isEmpty() ? " There are no chains."
                        : ""));
        html.append("<p>");
        report.summary().forEach((verdict, count) ->
                html.append(count == 0 ? "" : badge(verdict, count + " " + verdict) + " "));
        html.append("</p>\n");
        if (!report.leftovers().isEmpty()) {
            html.append("<section>\n<h2>Leftover rules</h2>\n<ul>");
            report.leftovers().forEach(rule -> element("li", rule.text()));
            html.append("</ul>\n</section>\n");
        }
        report.chains().stream().sorted(Comparator.comparing(AuditReport.AuditedChain::verdict)).forEach(this::chain);
        return end();
    }

    private void chain(AuditReport.AuditedChain audit) {
        ChainDefinition request = audit.request();
        html.append("<section>\n<h2>").append(escape(request.id())).append(' ')
                .append(badge(audit.verdict(), audit.verdict().name())).append("</h2>\n<table class=\"facts\">");
        fact("Tenant", request.tenant());
        fact("State", audit.state());
        fact("Traffic", request.from() + (request.symmetric() ? " \u2194 " : " \u2192 ") + request.to() + " "
                + request.unwrap(Chain.class).match());
        fact("Functions", request.functions());
        fact("Process in", request.processIn());
        fact("Transit in", request.transitIn());
        fact("Segments in", request.segments().stream()
                .map(zones -> zones.isEmpty() ? "any" : String.join("+", zones)).collect(Collectors.toList()));
        fact("Avoid", request.avoid());
        fact("Tenant's policy", request.unwrap(Chain.class).tenantPolicy().describe());
        fact("Switches reached", audit.reach().switches());
        fact("VNFs reached", audit.reach().vnfs());
        fact("Zones reached", audit.reach().zones());
        html.append("</table>\n");
        if (!audit.findings().isEmpty()) {
            html.append("<h3>Findings</h3>\n<table class=\"facts\">");
            audit.findings().forEach(finding -> fact(finding.kind().name(), finding.text()));
            html.append("</table>\n");
        }
        html.append("<h3>History</h3>\n<table>");
        row("th", "Since", "State", "Why", "Switches", "VNFs", "Zones");
        audit.history().forEach(change -> row("td", TIME.format(change.time()),
                change.state(), change.cause(), change.path(), change.vnfs(), change.zones()));
        html.append("</table>\n</section>\n");
    }

    private void fact(String name, Object value) {
        if (!AuditCsv.cell(value).isEmpty()) {
            html.append("<tr>");
            element("th", name);
            element("td", value);
            html.append("</tr>");
        }
    }

    private static String badge(Verdict verdict, String label) {
        return "<span class=\"verdict " + verdict + "\">" + label + "</span>";
    }
}
