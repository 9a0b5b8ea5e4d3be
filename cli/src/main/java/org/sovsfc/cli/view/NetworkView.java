package org.sovsfc.cli.view;

import static org.sovsfc.cli.view.Documents.join;
import static org.sovsfc.cli.view.Documents.number;
import static org.sovsfc.cli.view.Documents.parts;
import static org.sovsfc.cli.view.Documents.phrase;

import com.fasterxml.jackson.databind.JsonNode;

/** Shows zones and VNFs. */
public final class NetworkView {
    private static final int MOST_SWITCHES_NAMED = 6;

    private NetworkView() {
    }

    public static void zones(JsonNode document, Screen screen) {
        JsonNode zones = document.path("zones");
        new Table(zones).column("ZONE", "name").column("VNFS", zone -> String.valueOf(zone.path("vnfs").size()))
                .column("CPU", zone -> load(zone.path("usedCpu"), zone.path("cpu")))
                .column("LINKS", "links").column("CHAINS", "chains")
                .column("SWITCHES", NetworkView::switches).print("", screen);
        if (zones.size() == 0) {
            screen.line("No zones. Give a switch one with: annotate-device DEVICE zone de");
        }
        screen.lines("Warning: ", document.path("warnings"));
    }

    public static void vnfs(JsonNode document, Screen screen) {
        JsonNode vnfs = document.path("vnfs");
        new Table(vnfs).column("NAME", "name").column("FUNCTION", "function").column("STATUS", "status")
                .column("PORT", vnf -> parts("/", vnf.path("switch").asText(), vnf.path("port").asText())
                        + phrase(",", vnf.path("returnPort"), ""))
                .column("ZONES", vnf -> join(vnf.path("zones"), ","))
                .column("MODE", vnf -> vnf.path("mode").asText() + phrase(", NAT to ", vnf.path("nat"), ""))
                .column("CPU", vnf -> load(vnf.path("usedCpu"), vnf.path("cpu"))
                        + (vnf.path("sharedCpu").asBoolean() ? " shared" : ""))
                .column("MBPS", vnf -> load(vnf.path("usedMbps"), vnf.path("portMbps")))
                .column("CHAINS", vnf -> vnf.has("chains") ? String.valueOf(vnf.path("chains").size()) : "")
                .print("", screen);
        if (vnfs.size() == 0) {
            screen.line("No VNFs. Annotate a host with sfc.function, or declare one with vnf-add.");
        }
        screen.lines("Warning: ", document.path("warnings"));
    }

    /** What draining a VNF, or ending that, did. */
    public static void drained(JsonNode result, Screen screen) {
        String vnf = result.path("vnf").asText();
        JsonNode stuck = result.path("stuck");
        if (!result.path("draining").asBoolean()) {
            screen.line(vnf + " takes chains again.");
        } else if (stuck.size() == 0) {
            screen.line(vnf + " is empty and takes no chains until: vnf-drain --undo " + vnf);
        } else {
            screen.line(vnf + " takes no new chains, but is NOT EMPTY: " + ChainView.count(stuck.size())
                    + " cannot move.");
        }
        screen.field("Moved", join(result.path("moved")));
        new Table(stuck).column("CHAIN", "id").column("REASON", "reason").column("DETAIL", "detail")
                .print("  ", screen);
    }

    private static String switches(JsonNode zone) {
        JsonNode switches = zone.path("switches");
        if (zone.path("members").size() > 0) {
            return switches.size() + " in " + join(zone.path("members"));
        }
        return switches.size() > MOST_SWITCHES_NAMED ? String.valueOf(switches.size()) : join(switches);
    }

    private static String load(JsonNode used, JsonNode capacity) {
        return parts("/", number(used), number(capacity));
    }
}
