package org.sovsfc.cli.view;

import static org.sovsfc.cli.view.Phrases.number;
import static org.sovsfc.cli.view.Phrases.text;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sovsfc.api.DrainResult;
import org.sovsfc.api.NetworkDrainResult;
import org.sovsfc.api.NetworkReport;
import org.sovsfc.api.RejectedChain;
import org.sovsfc.api.VnfReport;
import org.sovsfc.api.VnfReport.VnfInfo;
import org.sovsfc.api.ZoneReport;
import org.sovsfc.api.ZoneReport.ZoneInfo;

/** Shows zones, VNFs and links. */
public final class NetworkView {
    private static final int MOST_SWITCHES_NAMED = 6;

    private NetworkView() {
    }

    public static void zones(ZoneReport report, Screen screen) {
        new Columns<>(report.zones()).column("ZONE", ZoneInfo::name).column("VNFS", zone -> zone.vnfs().size())
                .column("CPU", zone -> share(zone.usedCpu(), zone.cpu())).column("LINKS", ZoneInfo::links)
                .column("CHAINS", ZoneInfo::chains).column("SWITCHES", NetworkView::switches).print("", screen);
        if (report.zones().isEmpty()) {
            screen.line("No zones. Give a switch one with: annotate-device DEVICE zone de");
        }
        screen.lines("Warning: ", report.warnings());
    }

    public static void vnfs(VnfReport report, Screen screen) {
        new Columns<>(report.vnfs()).column("NAME", VnfInfo::name)
                .column("FUNCTION", vnf -> text(vnf.attachment(), VnfReport.Attachment::function))
                .column("STATUS", VnfInfo::status)
                .column("PORT", vnf -> text(vnf.attachment(),
                        at -> at.switchName() + "/" + at.port() + text(at.returnPort(), port -> "," + port)))
                .column("ZONES", vnf -> text(vnf.attachment(), at -> String.join(",", at.zones())))
                .column("MODE", vnf -> text(vnf.attachment(),
                        at -> Phrases.lower(at.mode()) + text(at.nat(), prefix -> ", NAT to " + prefix)))
                .column("CPU", vnf -> text(vnf.load(),
                        NetworkView::resources))
                .column("MBPS", vnf -> text(vnf.load(),
                        load -> number(load.usedMbps()) + Phrases.phrase("/", load.portMbps(), "")))
                .column("CHAINS", vnf -> text(vnf.load(), load -> load.chains().size())).print("", screen);
        if (report.vnfs().isEmpty()) {
            screen.line("No VNFs. Annotate a host with sfc.function, or declare one with vnf-add.");
        }
        screen.lines("Warning: ", report.warnings());
    }

    private static String resources(VnfReport.VnfLoad load) {
        StringBuilder text = new StringBuilder(share(load.usedCpu(), load.cpu()) + (load.sharedCpu() ? " shared" : ""));
        load.resources().orElse(Map.of()).forEach((name, each) -> text.append(", ").append(name).append(' ')
                .append(share(each.used(), each.amount())).append(each.shared() ? " shared" : ""));
        return text.toString();
    }

    /** What draining a VNF, or ending that, did. */
    public static void drained(DrainResult result, Screen screen) {
        if (!result.draining()) {
            screen.line(result.vnf() + " takes chains again.");
        } else if (result.stuck().isEmpty()) {
            screen.line(result.vnf() + " is empty and takes no chains until: vnf-drain --undo " + result.vnf());
        } else {
            screen.line(result.vnf() + " takes no new chains, but is NOT EMPTY: "
                    + ChainView.count(result.stuck().size()) + " cannot move.");
        }
        screen.field("Moved", String.join(", ", result.moved()));
        stuck(result.stuck(), screen);
    }

    /** The same for a link, a switch or a zone. */
    public static void partDrained(NetworkDrainResult result, Screen screen) {
        String start = (result.dryRun() ? "Dry run: nothing was changed. The " : "The ") + result.part();
        String is = result.dryRun() ? " would be" : " is";
        if (!result.draining()) {
            screen.line(start + is + " in use again.");
        } else if (result.stuck().isEmpty()) {
            screen.line(start + is + " empty, and closed to chains until: chains-drain --undo --" + result.part());
        } else {
            screen.line(start + is + " closed to new chains, but NOT EMPTY: " + ChainView.count(result.stuck().size())
                    + " cannot move.");
        }
        screen.field("Moved", String.join(", ", result.moved()));
        screen.field("Uncovered", String.join(", ", result.uncovered()));
        stuck(result.stuck(), screen);
    }

    private static void stuck(List<RejectedChain> chains, Screen screen) {
        new Columns<>(chains).column("CHAIN", RejectedChain::id).column("REASON", RejectedChain::reason)
                .column("DETAIL", RejectedChain::detail).print("  ", screen);
    }

    /** Bookings are those of the fuller direction. */
    public static void links(NetworkReport report, Screen screen) {
        Map<String, String> names = report.nodes().stream()
                .collect(Collectors.toMap(NetworkReport.SwitchInfo::id, NetworkReport.SwitchInfo::name));
        new Columns<>(report.links()).column("LINK", link -> names.get(link.a()) + "-" + names.get(link.b()))
                .column("MBPS", link -> share(Collections.max(link.usedMbps()), link.mbps()))
                .column("STANDBY", link -> number(Collections.max(link.standbyMbps())))
                .column("STATED", link -> number(link.delayMs()) + " ms")
                .column("MEASURED", link -> Phrases.phrase("", link.measuredDelayMs(), " ms"))
                .column("ZONES", link -> String.join(",", link.zones()))
                .column("RISKS", link -> String.join(",", link.risks()))
                .print("", screen);
        if (report.links().isEmpty()) {
            screen.line("No links.");
        }
        report.drains().forEach(part -> screen.line("The " + part + " is being drained."));
        screen.lines("Warning: ", report.warnings());
    }

    private static Object switches(ZoneInfo zone) {
        if (!zone.members().isEmpty()) {
            return zone.switches().size() + " in " + String.join(", ", zone.members());
        }
        return zone.switches().size() > MOST_SWITCHES_NAMED ? zone.switches().size()
                : String.join(", ", zone.switches());
    }

    private static String share(double used, double capacity) {
        return number(used) + "/" + number(capacity);
    }
}
