package org.sovsfc.planner.report;

import java.awt.geom.Point2D;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.model.Countries;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.planner.console.Html;
import org.sovsfc.planner.console.VerifiedPlan;

/** A plan's network as SVG: links and hosting nodes coloured by their load, and a line for each refused chain. */
final class PlanMap {
    private static final int MOST_LABELS = 80;
    private static final double BUSY = 0.6;
    private static final double FULL = 0.9;

    private final VerifiedPlan solved;
    private final Network network;
    private final MapLayout layout;
    private final StringBuilder svg = new StringBuilder();

    PlanMap(VerifiedPlan solved) {
        this.solved = solved;
        network = solved.scenario().network();
        layout = new MapLayout(network);
    }

    String svg(PlanLoads loads) {
        Set<String> zones = network.nodes().values().stream().flatMap(node -> node.zones().stream())
                .flatMap(zone -> Countries.meanings(zone).stream().filter(any -> !Countries.GROUPS.containsKey(zone)))
                .collect(Collectors.toSet());
        layout.land().forEach((country, path) -> add("<path class='land%s' d='%s'/>",
                zones.contains(country) ? " zone" : "", path));
        network.links().values().forEach(link -> line("link " + level(loads.share(link)), link.a(), link.b(),
                network.label(link) + ": " + loads.describe(link)));
        solved.scenario().chains().forEach(chain -> Optional.ofNullable(solved.plan().rejected().get(chain.id()))
                .ifPresent(why -> line("refused", chain.from(), chain.to(), chain.id() + ": " + why.detail())));
        network.nodes().values().forEach(node -> node(node, loads));
        return "<svg role='img' aria-label='The network and its loads' viewBox='0 0 " + MapLayout.WIDTH + " "
                + layout.height() + "'>\n" + svg + "</svg>";
    }

    private static String level(double share) {
        return share >= FULL ? "full" : share >= BUSY ? "busy" : share > 0 ? "used" : "idle";
    }

    private void line(String style, String from, String to, String title) {
        add("<path class='%s' d='M%.1f %.1fL%.1f %.1f'><title>%s</title></path>", style, layout.of(from).getX(),
                layout.of(from).getY(), layout.of(to).getX(), layout.of(to).getY(), Html.escape(title));
    }

    private void node(Node node, PlanLoads loads) {
        Point2D at = layout.of(node.id());
        double cpu = loads.cpu(node);
        boolean labelled = network.nodes().size() <= MOST_LABELS;
        String title = node.label() + (node.zones().isEmpty() ? ", no zone" : " in " + String.join("+", node.zones()))
                + (cpu > 0 ? ": " + Quantities.show(loads.cpuUsed(node)) + " of " + Quantities.show(cpu) + " CPU units"
                : "");
        add("<circle class='%s' cx='%.1f' cy='%.1f' r='%.1f'><title>%s</title></circle>",
                cpu > 0 ? level(loads.cpuUsed(node) / cpu) : "plain", at.getX(), at.getY(),
                (cpu > 0 ? 4 : 2) * (labelled ? 1.8 : 1), Html.escape(title));
        if (labelled) {
            add("<text x='%.1f' y='%.1f'>%s</text>", at.getX(), at.getY() - 11, Html.escape(node.label()));
        }
    }

    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
