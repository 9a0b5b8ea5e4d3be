package org.sovsfc.cli;

import java.util.Optional;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.sovsfc.api.ReportFormat;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.AuditView;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chains-audit",
        description = "Checks the tables that the switches report against every chain's policy",
        detailedDescription = "To save a report on your own machine:\n"
                + "ssh -p 8101 onos@CONTROLLER chains-audit --tenant acme --format html > acme.html")
public final class ChainsAuditCommand extends ServiceCommand {
    private enum Format {
        TEXT, JSON, CSV, HTML
    }

    @Option(name = "--tenant", description = "Only this tenant's chains")
    @Completion(Completers.Tenants.class)
    String tenant;

    @Option(name = "--format", description = "text, json, csv or html; all but text have each chain's history")
    @Completion(value = StringsCompleter.class, values = {"text", "json", "csv", "html"})
    String format;

    @Override
    void run() {
        Format chosen = format == null ? Format.TEXT : choice("--format", format, Format.values());
        json |= chosen == Format.JSON;
        boolean report = chosen == Format.CSV || chosen == Format.HTML;
        if (report && json) {
            throw invalid("-j and --format " + format + " contradict each other; leave one out");
        }
        show(service.auditReport(Optional.ofNullable(tenant)), !report ? AuditView::report
                : (audit, screen) -> screen.text(audit.render(ReportFormat.valueOf(chosen.name()))));
    }
}
