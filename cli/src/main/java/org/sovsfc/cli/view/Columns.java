package org.sovsfc.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Aligned columns over a list. A column that is empty in every row is left out. */
final class Columns<T> {
    private final List<T> rows;
    private final List<List<String>> columns = new ArrayList<>();

    Columns(List<T> rows) {
        this.rows = rows;
    }

    /** A cell is a list, or anything with a text. */
    Columns<T> column(String heading, Function<T, Object> cell) {
        List<String> cells = rows.stream().map(cell).map(Columns::text).map(Screen::plain)
                .collect(Collectors.toList());
        if (!cells.stream().allMatch(String::isEmpty)) {
            cells.replaceAll(text -> text.isEmpty() ? "-" : text);
            cells.add(0, heading);
            int width = cells.stream().mapToInt(String::length).max().orElseThrow();
            cells.replaceAll(text -> text + " ".repeat(width - text.length()));
            columns.add(cells);
        }
        return this;
    }

    private static String text(Object cell) {
        return cell instanceof List ? ((List<?>) cell).stream().map(Object::toString).collect(Collectors.joining(","))
                : cell.toString();
    }

    void print(String indent, Screen screen) {
        for (int row = 0; !columns.isEmpty() && row <= rows.size(); row++) {
            StringJoiner line = new StringJoiner("  ", indent, "");
            for (List<String> column : columns) {
                line.add(column.get(row));
            }
            screen.line(line.toString().stripTrailing());
        }
    }
}
