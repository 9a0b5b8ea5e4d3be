package org.sovsfc.cli.view;

import static org.sovsfc.cli.view.Phrases.lower;
import static org.sovsfc.cli.view.Phrases.parts;
import static org.sovsfc.cli.view.Phrases.phrase;
import static org.sovsfc.cli.view.Phrases.text;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Collectors;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.LogPage;

/** Shows entries of the log, one a line. */
public final class LogView {
    private LogView() { }

    public static void page(LogPage page, Screen screen) {
        new Columns<>(page.entries()).column("TIME", entry -> entry.time().truncatedTo(ChronoUnit.SECONDS))
                .column("KIND", entry -> lower(entry.kind())).column("TENANT", entry -> entry.tenant().orElse(""))
                .column("CHAIN", entry -> entry.chain().orElse(text(entry.chains(),
                        names -> ChainView.count(names.size()))))
                .column("STATE", entry -> text(entry.state(), Enum::name) + text(entry.verdict(), Enum::name))
                .column("ZONES", entry -> entry.zones().orElse(List.of())).column("WHAT", LogView::what)
                .print("", screen);
        if (page.entries().isEmpty()) {
            screen.line("No entries.");
        }
        page.nextCursor().ifPresent(cursor -> screen.line("For earlier entries, add: --cursor " + cursor));
        screen.lines("Note: ", page.notes());
    }

    private static String what(LogEntry entry) {
        return parts("; ", text(entry.call(), call -> call + text(entry.by(), by -> " by " + (by.name().isEmpty()
                        ? "an app" : by.name() + " (" + lower(by.kind()) + ")"))),
                text(entry.path(), path -> String.join(" > ", path)),
                text(entry.otherSwitches(), names -> "also at " + String.join(", ", names)),
                phrase("through ", entry.vnfs().orElse(List.of())),
                phrase("standby in ", entry.standbyZones().orElse(List.of())), text(entry.reason(), Enum::name),
                entry.detail().or(entry::cause).orElse(""),
                text(entry.definition(), tenant -> parts("; ", TenantLines.policy(tenant), TenantLines.quotas(tenant))),
                text(entry.zonesOf(), zones -> zones.entrySet().stream().map(place -> place.getKey() + ": "
                        + (place.getValue().isEmpty() ? "none" : String.join("+", place.getValue())))
                        .collect(Collectors.joining(", "))),
                text(entry.from(), from -> "from " + from + text(entry.until(), until -> " until " + until)));
    }
}
