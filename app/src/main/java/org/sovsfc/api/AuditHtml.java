package org.sovsfc.api;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Chain;

/** An audit as one printable page, with no script and nothing to load. */
final class AuditHtml {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final String STYLE = String.join("\n",
            "body { font: 14px/1.45 system-ui, sans-serif; color: #1b2430; background: #fff; max-width: 62em;",
            "       margin: 2em auto; padding: 0 1em }",
            "h1 { margin-bottom: 0 } h2 { margin: 0 0 .4em; overflow-wrap: anywhere } h3 { margin: 1em 0 .2em }",
            "section { border-top: 2px solid #1b2430; margin-top: 2em; padding-top: .7em; break-inside: avoid }",
            "table { border-collapse: collapse; width: 100% } .facts th { width: 11em }",
            "th, td { text-align: left; vertical-align: top; padding: .25em 1em .25em 0;",
            "         border-bottom: 1px solid #d8dde3 } td { overflow-wrap: break-word }",
            ".verdict { border: 2px solid; border-radius: 4px; padding: .1em .5em; font-size: 13px; font-weight: 700;",
            "           white-space: nowrap; vertical-align: middle }",
            ".VIOLATION { color: #b3261e } .UNKNOWN, .OPEN { color: #8a5a00 } .BLOCKED { color: #44546a }",
            ".COMPLIANT { color: #1b6e3c }",
            "@page { margin: 18mm } @media print { body { margin: 0; font-size: 10pt } }");

    private final StringBuilder html = new StringBuilder();

    String write(AuditReport report) {
        String title = "Chain audit: " + report.tenant().map(name -> "tenant " + name).orElse("all tenants");
        html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
        element("title", title);
        html.append("<style>\n").append(STYLE).append("\n</style>\n</head>\n<body>\n");
        element("h1", title);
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
        return html.append("</body>\n</html>\n").toString();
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

    private void row(String tag, Object... cells) {
        html.append("<tr>");
        Stream.of(cells).forEach(cell -> element(tag, cell));
        html.append("</tr>");
    }

    private void element(String tag, Object content) {
        html.append('<').append(tag).append('>').append(escape(AuditCsv.cell(content)))
                .append("</").append(tag).append(">\n");
    }

    private static String badge(Verdict verdict, String label) {
        return "<span class=\"verdict " + verdict + "\">" + label + "</span>";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
