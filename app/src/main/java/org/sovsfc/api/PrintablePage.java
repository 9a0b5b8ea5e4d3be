package org.sovsfc.api;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Stream;

/** One page of HTML, with no script and nothing to load. */
class PrintablePage {
    static final DateTimeFormatter TIME =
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

    final StringBuilder html = new StringBuilder();

    final void begin(String title) {
        html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
        element("title", title);
        html.append("<style>\n").append(STYLE).append("\n</style>\n</head>\n<body>\n");
        element("h1", title);
    }

    final String end() {
        return html.append("</body>\n</html>\n").toString();
    }

    final void row(String tag, Object... cells) {
        html.append("<tr>");
        Stream.of(cells).forEach(cell -> element(tag, cell));
        html.append("</tr>");
    }

    final void element(String tag, Object content) {
        html.append('<').append(tag).append('>').append(escape(AuditCsv.cell(content)))
                .append("</").append(tag).append(">\n");
    }

    static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
