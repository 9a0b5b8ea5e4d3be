package org.sovsfc.planner.topology;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sovsfc.engine.format.Text;

/** SNDlib's native text format. Only the NODES, LINKS and DEMANDS sections count. */
final class SndlibReader {
    private static final int MAX_WORDS = 8;

    private SndlibReader() {
    }

    static TopologyBuilder read(String text) {
        TopologyBuilder builder = new TopologyBuilder();
        builder.mayBePlanar();
        String section = "";
        int line = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext();) {
            line++;
            String content = Text.clean(lines.next().split("#", 2)[0]);
            List<String> words = List.of(content.replace("(", " ( ").replace(")", " ) ").strip()
                    .split(",?\\s+", MAX_WORDS));
            if (words.size() == 2 && words.get(1).equals("(")) {
                section = words.get(0).toUpperCase(Locale.ROOT);
            } else if (content.equals(")")) {
                section = "";
            } else if (section.equals("NODES") && !content.isEmpty()) {
                builder.node(TopologyBuilder.line(line), node(line, words));
            } else if (section.equals("LINKS") && !content.isEmpty()) {
                if (!hasPair(words)) {
                    throw TopologyBuilder.fault(line, "expected a link as: ID ( SOURCE TARGET ) ...");
                }
                builder.link(TopologyBuilder.line(line), pair(words, "mbps", 5));
            } else if (section.equals("DEMANDS") && !content.isEmpty()) {
                builder.demand(TopologyBuilder.line(line), hasPair(words) ? pair(words, "demandvalue", 6) : Map.of());
            }
        }
        if (section.equals("NODES") || section.equals("LINKS")) {
            throw TopologyBuilder.fault(line, "the file ends inside " + section + "; is it cut off?");
        }
                if (section.equals("DEMANDS")) {
            builder.demand(TopologyBuilder.line(line) + ", where the file is cut off", Map.of());
        }
        return builder;
    }

    private static Map<String, String> pair(List<String> words, String field, int index) {
        return Map.of("source", words.get(2), "target", words.get(3), field,
                index < words.size() ? words.get(index) : "");
    }

    private static Map<String, String> node(int line, List<String> words) {
        if (words.size() == 1) {
            return Map.of("id", words.get(0));
        }
        if (words.size() != 5 || !hasPair(words)) {
            throw TopologyBuilder.fault(line, "expected a node as: ID ( LONGITUDE LATITUDE ), with no space in the id");
        }
        return Map.of("id", words.get(0), "longitude", words.get(2), "latitude", words.get(3));
    }

    private static boolean hasPair(List<String> words) {
        return words.size() >= 5 && words.get(1).equals("(") && words.get(4).equals(")");
    }
}
