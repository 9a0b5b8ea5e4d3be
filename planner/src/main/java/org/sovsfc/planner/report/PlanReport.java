package org.sovsfc.planner.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.explain.Explanation;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;
import org.sovsfc.planner.console.Html;
import org.sovsfc.planner.console.TextTable;
import org.sovsfc.planner.console.VerifiedPlan;

/** Fills the page of {@code plan --report}. */
public final class PlanReport {
    private final VerifiedPlan solved;
    private final Network network;
    private final PlanLoads loads;

    public PlanReport(VerifiedPlan solved) {
        this.solved = solved;
        network = solved.scenario().network();
        loads = new PlanLoads(solved);
    }

    /** @param outcome the plan in a few sentences */
    public String html(String name, String outcome, TextTable zones, List<Explanation> explanations) {
        long unplaced = network.nodes().values().stream().filter(node -> !MapLayout.isLocated(node)).count();
        return Html.page(PlanReport.class, Map.of("name", Html.escape(name), "outcome", Html.escape(outcome),
                "map", new PlanMap(solved).svg(loads),
                "unplaced", unplaced == 0 ? "" : "Nodes without coordinates (" + unplaced + ") stand where they fit.",
                "refusals", table(refusals()), "explanations", Html.wrap("pre", explanations.stream()
                        .map(each -> String.join("\n", each.lines())).collect(Collectors.toList())),
                "zones", table(zones), "nodes", table(nodes()), "links", table(links()), "chains", table(chains())));
    }

    private static String table(TextTable table) {
        return table.rows().size() > 1 ? Html.table(table) : "<p>None.</p>";
    }

    private String label(String node) {
        return network.nodes().get(node).label();
    }

    private TextTable refusals() {
        TextTable table = new TextTable("chain", "from", "to", "Mbps", "reason", "detail");
        solved.scenario().chains().forEach(chain -> Optional.ofNullable(solved.plan().rejected().get(chain.id()))
                .ifPresent(why -> table.add(chain.id(), label(chain.from()), label(chain.to()), chain.mbps(),
                        why.reason(), why.detail())));
        return table;
    }

    private TextTable nodes() {
        TextTable table = new TextTable("node", "zones", "CPU used", "CPU", "load");
        network.nodes().values().stream().filter(node -> loads.cpu(node) > 0)
                .sorted(Comparator.comparingDouble(node -> -loads.cpuUsed(node) / loads.cpu(node)))
                .forEach(node -> table.add(node.label(), String.join("+", node.zones()), loads.cpuUsed(node),
                        loads.cpu(node), TextTable.percent(loads.cpuUsed(node), loads.cpu(node))));
        return table;
    }

    private TextTable links() {
        TextTable table = new TextTable("link", "passes", "Mbps there", "Mbps back", "capacity", "load");
        network.links().values().stream().sorted(Comparator.comparingDouble(link -> -loads.share(link)))
                .forEach(link -> table.add(network.label(link), String.join("+", link.zones()),
                        loads.mbps(link, link.a()), loads.mbps(link, link.b()), link.mbps(),
                        TextTable.percent(loads.share(link), 1)));
        return table;
    }

    /** Each segment starts where the one before ends. */
    private String path(Embedding share) {
        return Stream.concat(Stream.of(share.segments().get(0).get(0)),
                        share.segments().stream().flatMap(segment -> segment.stream().skip(1)))
                .map(this::label).collect(Collectors.joining(" \u2192 "));
    }

    private TextTable chains() {
        TextTable table = new TextTable("chain", "Mbps", "VNFs", "path");
        for (Chain chain : solved.scenario().chains()) {
            Stream.ofNullable(solved.plan().admitted().get(chain.id())).flatMap(all -> all.shares().stream())
                    .forEach(share -> table.add(chain.id(), chain.share(share.parts()).mbps(),
                            String.join(", ", share.vnfs()), path(share)));
        }
        return table;
    }
}
