package org.sovsfc.planner.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.planner.console.Html;
import org.sovsfc.planner.console.TextTable;
import org.sovsfc.planner.study.StudyRun.Kind;

/** Fills {@code report.html}, a page that loads nothing and runs no script. */
final class StudyReport {
    private StudyReport() {
    }

    static String html(String topologyName, StudyResults results, TextTable settings, List<String> assumptions) {
        Figures figures = new Figures(results);
        Map<String, String> slots = Map.of(
                "topology", Html.escape(topologyName),
                "finding", Html.escape(finding(results)),
                "sovereignty", figures.pairedDraws().html() + figures.penaltyByLoad().html(),
                "sweep", figures.admissionByLoad().html() + figures.cpuByLoad().html(),
                "loadTable", Html.table(results.loadTable()),
                "methods", figures.methodAdmission().html() + figures.runTimes().html(),
                "methodTable", Html.table(results.methodTable()),
                "settings", Html.table(settings),
                "assumptions", Html.wrap("li", assumptions));
        return Html.page(StudyReport.class, slots);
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
}
