package org.sovsfc.planner.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.planner.console.TextTable;
import org.sovsfc.planner.study.StudyRun.Kind;

/** Fills {@code report.html}, a page that loads nothing and runs no script. */
final class StudyReport {
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private StudyReport() {
    }

    static String html(String topologyName, StudyResults results, TextTable settings, List<String> assumptions) {
        Figures figures = new Figures(results);
        Map<String, String> slots = Map.of(
                "topology", escape(topologyName),
                "finding", escape(finding(results)),
                "sovereignty", figures.pairedDraws().html() + figures.penaltyByLoad().html(),
                "sweep", figures.admissionByLoad().html() + figures.cpuByLoad().html(),
                "loadTable", table(results.loadTable()),
                "methods", figures.methodAdmission().html() + figures.runTimes().html(),
                "methodTable", table(results.methodTable()),
                "settings", table(settings),
                "assumptions", wrap("li", assumptions));
        return SLOT.matcher(template()).replaceAll(slot -> Matcher.quoteReplacement(slots.get(slot.group(1))));
    }

    /** The study in two sentences. */
    static String finding(StudyResults results) {
        double load = results.baseLoad();
        double peak = Collections.max(results.loads(), Comparator.comparingDouble(x -> results.penalty(x).mean()));
        return String.format(Locale.ROOT, "At %s chains per node, %.1f%% are admitted without sovereignty and %.1f%% "
                + "with it (draws: %d). The penalty is largest at load %s, with %.1f percentage points.",
                Quantities.show(load), results.sweep(Kind.UNCONSTRAINED, load, StudyRun::admittedPercent).mean(),
                results.sweep(Kind.SOVEREIGN, load, StudyRun::admittedPercent).mean(), results.penalty(load).size(),
                Quantities.show(peak), results.penalty(peak).mean());
    }

    private static String table(TextTable table) {
        List<List<String>> rows = table.rows();
        return "<div class='table'><table><tr>" + wrap("th", rows.get(0)) + "</tr>\n" + rows.stream().skip(1)
                .map(row -> "<tr>" + wrap("td", row) + "</tr>\n").collect(Collectors.joining()) + "</table></div>";
    }

    private static String wrap(String tag, List<String> texts) {
        return texts.stream().map(text -> "<" + tag + ">" + escape(text) + "</" + tag + ">")
                .collect(Collectors.joining());
    }

    static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    private static String template() {
        try (InputStream in = StudyReport.class.getResourceAsStream("report.html")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
