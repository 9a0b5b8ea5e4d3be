package org.sovsfc.planner.topology;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a map with the habits of published files. The Topology Zoo's have attributes on the graph, ids on the links,
 * and junctions that share one label and have no place. SNDlib's have modules and demands that look much like links.
 */
final class PublishedStyles {
    private static final int JUNCTION_EVERY = 25;

    private final List<Topology.Site> sites;
    private final List<Topology.Edge> edges;

    PublishedStyles(Topology map) {
        sites = map.sites();
        edges = map.edges();
    }

    String zooGml() {
        return "graph [\n  Network \"Made Up \"\n  Source \"http://example.org/#map\"\n  label \"Map\"\n  Backbone 1\n"
                + nodes(i -> "  node [\n    id " + i + (isJunction(i) ? "\n    label \"None\"\n    hyperedge 1"
                        : node(i, "\n    label \"%s?\"\n    Country \"A [b]\"\n    Longitude %s\n    Latitude %s"))
                        + "\n    Internal 1\n  ]\n")
                + links("  edge [\n    source %d\n    target %d\n    id \"e%d\"\n    LinkLabel \"<10 Gbps\"\n  ]\n")
                + "]\n";
    }

    String zooGraphml() {
        List<String> keys = List.of("graph label", "node label", "node Longitude", "node Latitude", "node id",
                "node hyperedge", "edge id", "edge key", "graph Source", "node Country");
        return "<?xml version='1.0' encoding='utf-8'?><graphml xmlns='http://graphml.graphdrawing.org/xmlns'>\n"
                + each(keys.size(), i -> "<key for='" + keys.get(i).replace(" ", "' attr.name='") + "' id='d" + i
                        + "' attr.type='string' />\n")
                + "<graph edgedefault='undirected'><data key='d0'>Map</data><data key='d8'>example.org</data>\n"
                + nodes(i -> "<node id='" + i + "'><data key='d4'>" + i + "</data>"
                        + (isJunction(i) ? "<data key='d1'>None</data><data key='d5'>1</data>"
                        : node(i, "<data key='d1'>%s?</data><data key='d2'>%s</data><data key='d3'>%s</data>")
                                + "<data key='d9'>A [b]</data>")
                        + "</node>\n")
                + links("<edge source='%d' target='%d'><data key='d6'>e%d</data><data key='d7'>0</data></edge>\n")
                + "</graph></graphml>";
    }

    String sndlibText() {
        return "?SNDlib native format; type: network; version: 1.0\n# <node_id> [(<longitude>, <latitude>)]\n\n"
                + "NODES (\n" + nodes(i -> "  s" + i + node(i, " ( %2$s %3$s )\n"))
                + ")\n\n# <link_id> ( <source> <target> )\n\nLINKS (\n"
                + links("  L%3$d ( s%1$d s%2$d ) 0.00 0.00 1.50 0.00 ( 10.00 20.00 40.00 60.00 )\n")
                + ")\n\nDEMANDS (\n" + links("  D%3$d ( s%1$d s%2$d ) 1 5.00 UNLIMITED\n")
                + ")\n\nADMISSIBLE_PATHS ( \n)\n";
    }

    String sndlibXml() {
        String ends = "<source>s%1$d</source><target>s%2$d</target>";
        return "<?xml version='1.0' encoding='ISO-8859-1'?>\n<network xmlns='http://sndlib.zib.de/network'>\n"
                + "<networkStructure><nodes coordinatesType='geographical'>\n"
                + nodes(i -> "<node id='s" + i + node(i, "'><coordinates><x>%2$s</x><y>%3$s</y></coordinates></node>"))
                + "</nodes><links>\n" + links("<link id='L%3$d'>" + ends + "<routingCost>1.5</routingCost>"
                        + "<additionalModules><addModule><cost>2</cost></addModule></additionalModules></link>\n")
                + "</links></networkStructure><demands>\n"
                + links("<demand id='D%3$d'>" + ends + "<demandValue>5</demandValue></demand>\n")
                + "</demands></network>";
    }

    private static boolean isJunction(int node) {
        return node % JUNCTION_EVERY == 0;
    }

    /** The format takes the name, the longitude and the latitude. */
    private String node(int index, String format) {
        Topology.Site site = sites.get(index);
        return String.format(format, site.name(), site.position().longitude(), site.position().latitude());
    }

    private String nodes(IntFunction<String> text) {
        return each(sites.size(), text);
    }

    /** The format takes the indices of the two ends and of the link. */
    private String links(String format) {
        return each(edges.size(), i -> String.format(Locale.ROOT, format, edges.get(i).a(), edges.get(i).b(), i));
    }

    private static String each(int count, IntFunction<String> text) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining());
    }
}
