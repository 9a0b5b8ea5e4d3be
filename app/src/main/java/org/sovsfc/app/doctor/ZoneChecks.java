package org.sovsfc.app.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.sovsfc.api.Need;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;

/** Finds what lies in no stated zone. A direct link between two switches of the same zones needs none. */
public final class ZoneChecks {
    private static final int MOST_NAMED = 50;
    private static final String CATALOGUE = "under \"links\" in the catalogue (netcfg apps/org.sovsfc.app/catalogue)";

    private ZoneChecks() {
    }

    /** Takes what is wrong with each switch's annotations, by its name. */
    public static List<Need> unreadable(Map<String, String> faults) {
        return faults.entrySet().stream().map(each -> Need.problem(Need.Kind.SWITCH_ZONES, each.getKey(),
                "switch " + each.getKey() + " is out of use: " + each.getValue(), "correct that annotation"))
                .collect(Collectors.toList());
    }

    public static List<Need> of(Network network) {
        List<Need> needs = new ArrayList<>();
        network.nodes().values().stream().filter(node -> node.zones().isEmpty()).forEach(node -> needs.add(
                Need.problem(Need.Kind.SWITCH_ZONES, node.label(), "switch " + node.label() + " is in no zone, so no "
                        + "chain with transitIn may pass it, and no avoid keeps a chain from it",
                        "give it a \"zone\" annotation in the netcfg of " + node.id() + ", or put it in a region")));
        Set<String> crossing = new TreeSet<>();
        for (Link link : network.links().values()) {
            Node a = network.nodes().get(link.a());
            Node b = network.nodes().get(link.b());
            String name = a.label() + "-" + b.label();
            if (link.zones().contains(Link.UNSTATED)) {
                needs.add(Need.problem(Need.Kind.LINK_ZONES, name, "link " + name + " runs over a shared segment or "
                        + "through devices that ONOS does not control, and its zones are not stated",
                        "state the zones that it passes " + CATALOGUE));
            } else if (link.zones().isEmpty() && !a.zones().isEmpty() && !b.zones().isEmpty()
                    && !a.zones().equals(b.zones())) {
                crossing.add(name);
            }
        }
        if (!crossing.isEmpty()) {
            needs.add(Need.advice(Need.Kind.LINK_ZONES, "links", "these links join different zones, and are taken to "
                    + "pass through no other: " + crossing.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                    + (crossing.size() > MOST_NAMED ? " and " + (crossing.size() - MOST_NAMED) + " more" : ""),
                    "if one does, state its zones " + CATALOGUE));
        }
        return needs;
    }
}
