package org.sovsfc.planner.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes pages that load nothing and run no script. */
public final class Html {
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private Html() {
    }

    /** Fills the {@code report.html} that lies beside a class. The slot {@code style} gets the pages' common rules. */
    public static String page(Class<?> beside, Map<String, String> slots) {
        return SLOT.matcher(resource(beside, "report.html")).replaceAll(slot -> Matcher.quoteReplacement(
                slot.group(1).equals("style") ? resource(Html.class, "page.css") : slots.get(slot.group(1))));
    }

    public static String table(TextTable table) {
        List<List<String>> rows = table.rows();
        return "<div class='table'><table><tr>" + wrap("th", rows.get(0)) + "</tr>\n" + rows.stream().skip(1)
                .map(row -> "<tr>" + wrap("td", row) + "</tr>\n").collect(Collectors.joining()) + "</table></div>";
    }

    public static String wrap(String tag, List<String> texts) {
        return texts.stream().map(text -> "<" + tag + ">" + escape(text) + "</" + tag + ">")
                .collect(Collectors.joining());
    }

    public static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    private static String resource(Class<?> beside, String name) {
        try (InputStream in = beside.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
