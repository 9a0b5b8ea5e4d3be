package org.sovsfc.engine.format;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Chain;

/** Chains in CSV: a header row that names fields of the chain object, then one chain a row. */
final class ChainTable {
    /** How far down the header may be, below titles and notes. */
    private static final int MAX_TITLE_ROWS = 20;
    private static final Set<String> NUMERIC = Set.of("mbps", "maxLatencyMs", "weight", "returnMbps");
    private static final Pattern POINT_GROUP = Pattern.compile("([1-9]\\d{0,2}\\.\\d{3})(?![\\d.,]).*");

    private final Csv csv;
    private final char separator;
    private final List<String> header;

    private ChainTable(Csv csv, char separator, List<String> header) {
        this.csv = csv;
        this.separator = separator;
        this.header = header;
    }

    /** The separator is the one under which some early row names several fields. */
    static ChainTable of(String text) {
        for (char separator : ",;\t|".toCharArray()) {
            Csv csv = new Csv(text, separator);
            while (csv.hasNext() && csv.rowNumber() < MAX_TITLE_ROWS) {
                // Under a wrong separator the quotes may not pair up, which is no fault of the file.
                List<String> row = new Faults().attempt("", csv::next).orElse(List.of());
                if (row.stream().filter(cell -> ChainJson.KEYS.find(cell).isPresent()).count() >= 3) {
                    return new ChainTable(csv, separator, row);
                }
            }
        }
        throw new InputException("this is neither JSON nor CSV with a header row such as: id,from,to,functions,mbps");
    }

    List<Chain> chains(Function<JsonElement, Chain> reader) {
        List<String> columns = columns();
        List<Chain> chains = new ArrayList<>();
        Faults faults = new Faults();
        while (csv.hasNext()) {
            List<String> row = faults.attempt("", csv::next).orElse(null);
            if (row == null) {
                break;
            }
            if (!row.stream().allMatch(String::isEmpty) && !row.equals(header)) {
                Limits.require(chains.size() + 1, Limits.MAX_CHAINS, "chains");
                faults.attempt("row " + csv.rowNumber(), () -> reader.apply(object(columns, row)))
                        .ifPresent(chains::add);
            }
        }
        faults.throwIfAny();
        return chains;
    }

    /** The field of each column; empty for a column without a heading. */
    private List<String> columns() {
        List<String> columns = new ArrayList<>();
        Faults faults = new Faults();
        String place = "row " + csv.rowNumber();
        for (String heading : header) {
            String key = ChainJson.KEYS.find(heading).orElse("");
            if (key.isEmpty() && !heading.isEmpty()) {
                faults.add(place, ChainJson.KEYS.unknown("column", heading)
                        + " (a column of your own remarks may be headed \"notes\")");
            } else if (!key.isEmpty() && columns.contains(key)) {
                faults.add(place, "two columns give " + key + "; keep one");
            }
            columns.add(key);
        }
        Stream.of("id", "from", "to", "functions", "mbps").filter(key -> !columns.contains(key))
                .forEach(key -> faults.add(place, "the column \"" + key + "\" is missing"));
        faults.throwIfAny();
        return columns;
    }

    private JsonObject object(List<String> columns, List<String> row) {
        // A short row is refused because the cell that it lost may have been a policy.
        if (columns.stream().skip(row.size()).anyMatch(key -> !key.isEmpty())) {
            throw new InputException("has " + row.size() + " cells, but the header has " + columns.size()
                    + "; give every column a cell, even an empty one");
        }
        JsonObject json = new JsonObject();
        for (int i = 0; i < row.size(); i++) {
            String cell = row.get(i);
            String key = i < columns.size() ? columns.get(i) : "";
            if (cell.isEmpty()) {
                continue;
            }
            if (key.isEmpty()) {
                throw new InputException(Text.quote(cell) + " is in column " + (i + 1) + ", which has no heading;"
                        + " put quotes around a cell that holds a list");
            }
            // Semicolons come from spreadsheets whose decimal mark is the comma: their point may group thousands.
            Matcher grouped = POINT_GROUP.matcher(cell);
            if (separator == ';' && NUMERIC.contains(key) && grouped.matches()) {
                throw new InputException(key + ": " + Quantities.ambiguous(grouped.group(1)).getMessage());
            }
            json.add(key, key.equals("segments") ? Json.parse(cell) : new JsonPrimitive(cell));
        }
        return json;
    }
}
