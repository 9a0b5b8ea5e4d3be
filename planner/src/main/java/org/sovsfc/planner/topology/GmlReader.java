package org.sovsfc.planner.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sovsfc.engine.format.Limits;
import org.sovsfc.engine.format.Text;

/** The Graph Modelling Language: nested lists of keys and values. Reads as a stream, without recursion. */
final class GmlReader {
    private static final Pattern ENTITY =
            Pattern.compile("&(?:#(\\d{1,6})|#[xX](\\p{XDigit}{1,5})|(amp|lt|gt|quot|apos));");
    private static final Map<String, String> NAMED =
            Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");

    private final String text;
    private int position;
    private int line = 1;

    GmlReader(String text) {
        this.text = text;
    }

    TopologyBuilder read() {
        TopologyBuilder builder = new TopologyBuilder();
        List<String> path = new ArrayList<>();
        Map<String, String> fields = new HashMap<>();
        int startLine = 0;
        for (String token = next(); token != null; token = next()) {
            if (token.equals("]") && !path.isEmpty()) {
                if (path.equals(List.of("graph", "node"))) {
                    builder.node(TopologyBuilder.line(startLine), fields);
                } else if (path.equals(List.of("graph", "edge"))) {
                    builder.link(TopologyBuilder.line(startLine), fields);
                }
                path.remove(path.size() - 1);
                continue;
            }
            String key = token.toLowerCase(Locale.ROOT);
            String value = Character.isLetter(key.charAt(0)) || key.charAt(0) == '_' ? next() : null;
            if (value == null || value.equals("]")) {
                throw TopologyBuilder.fault(line, "expected a GML key and its value, found " + Text.quote(token));
            }
            if (value.equals("[")) {
                path.add(key);
                Limits.require(path.size(), Limits.MAX_DEPTH, "levels of nesting");
                if (path.size() == 2) {
                    fields.clear();
                    startLine = line;
                }
            } else if (path.size() == 2) {
                TopologyBuilder.keep(fields, line, TopologyFile.field(key), unquoted(value));
            } else if (path.size() == 1 && key.equals("directed")) {
                builder.directed(unquoted(value).equals("1"));
            }
        }
        if (!path.isEmpty()) {
            throw TopologyBuilder.fault(line, "the file ends inside " + Text.quote(path.get(path.size() - 1))
                    + "; is it cut off?");
        }
        return builder;
    }

    /** A bracket, a word, or a string with its quotes; null at the end. */
    private String next() {
        skipBlanks();
        if (position == text.length()) {
            return null;
        }
        int start = position++;
        if (text.charAt(start) == '"') {
            position = text.indexOf('"', position) + 1;
            if (position == 0) {
                throw TopologyBuilder.fault(line, "a quote is opened and never closed");
            }
            line += (int) text.substring(start, position).chars().filter(c -> c == '\n').count();
        } else if (!endsWord(text.charAt(start))) {
            while (position < text.length() && !endsWord(text.charAt(position))) {
                position++;
            }
        }
        return text.substring(start, position);
    }

    private void skipBlanks() {
        boolean comment = false;
        for (; position < text.length(); position++) {
            char c = text.charAt(position);
            comment = c == '#' || comment && c != '\n';
            if (!comment && !isBlank(c)) {
                return;
            }
            line += c == '\n' ? 1 : 0;
        }
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    private static boolean endsWord(char c) {
        return isBlank(c) || c == '[' || c == ']' || c == '"';
    }

    private static String unquoted(String value) {
        if (!value.startsWith("\"")) {
            return value;
        }
        return ENTITY.matcher(value.substring(1, value.length() - 1)).replaceAll(entity -> Matcher.quoteReplacement(
                entity.group(3) != null ? NAMED.get(entity.group(3)) : Character.toString(entity.group(1) != null
                        ? Integer.parseInt(entity.group(1)) : Integer.parseInt(entity.group(2), 16))));
    }
}
