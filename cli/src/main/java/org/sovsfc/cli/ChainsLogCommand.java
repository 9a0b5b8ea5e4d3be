package org.sovsfc.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.api.LogQuery;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.LogView;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chains-log",
        description = "Shows who asked for what, and where chains ran; also of chains that are gone",
        detailedDescription = "A time is 2026-03-14T09:30:00Z, 2026-03-14, or an age such as 2h or 7d. Example:\n"
                + "chains-log --chain payroll --at 2026-03-14T09:30Z")
public final class ChainsLogCommand extends ServiceCommand {
    @Option(name = "--chain", description = "Only this chain")
    @Completion(Completers.Chains.class)
    String chain;

    @Option(name = "--tenant", description = "Only this tenant")
    @Completion(Completers.Tenants.class)
    String tenant;

    @Option(name = "--since", description = "From this time on")
    String since;

    @Option(name = "--until", description = "Up to this time")
    String until;

    @Option(name = "--at", description = "Where each chain ran at this time, and what could not be seen then")
    String at;

    @Option(name = "--limit", description = "At most this many entries, the latest; 1000 at first")
    String limit;

    @Option(name = "--cursor", description = "Goes on to the entries before those of a list that was cut")
    String cursor;

    @Option(name = "--report", description = "The tenant's printable report on the period, as HTML")
    boolean report;

    @Override
    void run() {
        LogQuery query = LogQuery.ALL.withChain(chain).withTenant(tenant).withTimes(since, until, at).withCursor(cursor)
                .withLimit(limit == null ? LogQuery.ALL.limit() : limit(limit));
        if (report) {
            show(service.periodReport(query), (answer, screen) -> screen.text(answer.toHtml()));
        } else {
            show(service.log(query), LogView::page);
        }
    }
}
