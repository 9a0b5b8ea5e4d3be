package org.sovsfc.planner.console;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sovsfc.engine.format.Csv;
import org.sovsfc.engine.format.Quantities;

/** Rows of text under headings, the first row. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... headings) {
        add((Object[]) headings);
    }

    /** A double is rounded for people; one that is not a number leaves its cell empty. */
    public void add(Object... cells) {
        rows.add(Arrays.stream(cells).map(TextTable::show).collect(Collectors.toList()));
    }

    public static String show(Object cell) {
        if (cell instanceof Double) {
            return ((Double) cell).isNaN() ? "" : Quantities.show((Double) cell);
        }
        return cell.toString();
    }

    public static String percent(double part, double whole) {
        return whole == 0 ? "-" : String.format(Locale.ROOT, "%.1f%%", 100 * part / whole);
    }

    public List<List<String>> rows() {
        return Collections.unmodifiableList(rows);
    }

    public String csv() {
        return rows.stream().map(Csv::row).collect(Collectors.joining());
    }

    /** Aligned columns for a terminal. */
    public String text() {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0)).toArray();
        return rows.stream().map(row -> IntStream.range(0, widths.length)
                .mapToObj(column -> row.get(column) + " ".repeat(widths[column] + 2 - row.get(column).length()))
                .collect(Collectors.joining()).stripTrailing() + "\n").collect(Collectors.joining());
    }
}
