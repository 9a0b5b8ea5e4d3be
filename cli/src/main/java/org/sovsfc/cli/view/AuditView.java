package org.sovsfc.cli.view;

import static org.sovsfc.cli.view.Documents.join;

import com.fasterxml.jackson.databind.JsonNode;

/** Shows an audit: where each chain's traffic really goes, then what is wrong with that. */
public final class AuditView {
    private AuditView() {
    }

    public static void report(JsonNode audit, Screen screen) {
        JsonNode chains = audit.path("chains");
        new Table(chains).column("NAME", "id").column("TENANT", "tenant").column("STATE", "state")
                .column("VERDICT", "verdict").column("VNFS REACHED", chain -> join(chain.path("vnfs"), ","))
                .column("ZONES REACHED", chain -> join(chain.path("zones"), ",")).print("", screen);
        for (JsonNode chain : chains) {
            for (JsonNode finding : chain.path("findings")) {
                screen.line(chain.path("id").asText() + ": " + finding.path("verdict").asText() + ": "
                        + finding.path("text").asText());
            }
        }
        screen.line(ChainView.tally(chains, "verdict"));
    }
}
