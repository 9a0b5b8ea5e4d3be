package org.sovsfc.cli.view;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Aligned columns over a list of JSON objects. A column that is empty in every row is left out. */
final class Table {
    private final JsonNode rows;
    private final List<List<String>> columns = new ArrayList<>();

    Table(JsonNode rows) {
        this.rows = rows;
    }

    /** Adds a column that shows one field as it is. */
    Table column(String heading, String field) {
        return column(heading, row -> Documents.phrase("", row.path(field), ""));
    }

    Table column(String heading, Function<JsonNode, String> cell) {
        List<String> cells = Documents.items(rows).map(cell).map(Screen::plain).collect(Collectors.toList());
        if (!cells.stream().allMatch(String::isEmpty)) {
            cells.replaceAll(text -> text.isEmpty() ? "-" : text);
            cells.add(0, heading);
            int width = cells.stream().mapToInt(String::length).max().orElseThrow();
            cells.replaceAll(text -> text + " ".repeat(width - text.length()));
            columns.add(cells);
        }
        return this;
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
