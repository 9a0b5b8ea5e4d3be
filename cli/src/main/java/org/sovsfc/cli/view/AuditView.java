package org.sovsfc.cli.view;

import static org.sovsfc.cli.view.Documents.join;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;

/** Shows an audit: where each chain's traffic really goes, then what is wrong with that. */
public final class AuditView {
    /** Findings with any other verdict leave their chain's alone. */
    private static final Set<String> GRAVE = Set.of("VIOLATION", "UNKNOWN");

    private AuditView() {
    }

    public static void report(JsonNode audit, Screen screen) {
        JsonNode chains = audit.path("chains");
        new Table(chains).column("NAME", "id").column("TENANT", "tenant").column("STATE", "state")
                .column("VERDICT", "verdict").column("VNFS REACHED", chain -> join(chain.path("vnfs"), ","))
                .column("ZONES REACHED", chain -> join(chain.path("zones"), ",")).print("", screen);
        for (JsonNode chain : chains) {
            for (JsonNode finding : chain.path("findings")) {
                String verdict = finding.path("verdict").asText();
                screen.line(chain.path("id").asText() + ": " + (GRAVE.contains(verdict) ? verdict : "Note") + ": "
                        + finding.path("text").asText());
            }
        }
        JsonNode leftovers = audit.path("leftovers");
        leftovers.forEach(leftover -> screen.line("Leftover: " + leftover.path("text").asText()));
        screen.line(ChainView.tally(chains, "verdict") + (leftovers.size() == 0 ? ""
                : " " + leftovers.size() + (leftovers.size() == 1 ? " leftover rule." : " leftover rules.")));
    }
}
