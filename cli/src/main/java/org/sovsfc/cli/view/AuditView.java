package org.sovsfc.cli.view;

import java.util.Set;
import org.sovsfc.api.AuditReport;
import org.sovsfc.api.AuditReport.AuditedChain;
import org.sovsfc.api.Verdict;

/** Shows an audit: where each chain's traffic really goes, then what is wrong with that. */
public final class AuditView {
    /** Findings with any other verdict leave their chain's alone. */
    private static final Set<Verdict> GRAVE = Set.of(Verdict.VIOLATION, Verdict.UNKNOWN);

    private AuditView() {
    }

    public static void report(AuditReport audit, Screen screen) {
        new Columns<>(audit.chains()).column("NAME", AuditedChain::id).column("TENANT", AuditedChain::tenant)
                .column("STATE", AuditedChain::state).column("VERDICT", AuditedChain::verdict)
                .column("VNFS REACHED", chain -> chain.reach().vnfs())
                .column("ZONES REACHED", chain -> chain.reach().zones()).print("", screen);
        audit.chains().forEach(chain -> chain.findings().forEach(finding -> screen.line(chain.id() + ": "
                + (GRAVE.contains(finding.verdict()) ? finding.verdict() : "Note") + ": " + finding.text())));
        audit.leftovers().forEach(rule -> screen.line("Leftover: " + rule.text()));
        int leftovers = audit.leftovers().size();
        screen.line(ChainView.tally(audit.chains(), AuditedChain::verdict)
                + (leftovers == 0 ? "" : " " + leftovers + (leftovers == 1 ? " leftover rule." : " leftover rules.")));
    }
}
