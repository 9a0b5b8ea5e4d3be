package org.sovsfc.engine.format;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sovsfc.engine.InputException;

/** Comma-separated values, as RFC 4180 has them and as spreadsheets bend them. */
public final class Csv {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
    private static final int MAX_COLUMNS = 16_384;

    private final String text;
    private final char separator;
    private int position;
    private int rowNumber;

    Csv(String text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    /** One row with its line end. A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
    public static String row(List<String> cells) {
        return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\r\n"));
    }

    private static String cell(String value) {
        String start = value.stripLeading();
        boolean formula = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 && !NUMBER.matcher(value).matches();
        String safe = formula ? "'" + value : value;
        boolean plain = safe.chars().noneMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0);
        return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    boolean hasNext() {
        return position < text.length();
    }

    /** The number that a spreadsheet shows beside the row last read. */
    int rowNumber() {
        return rowNumber;
    }

    List<String> next() {
        rowNumber++;
        List<String> cells = new ArrayList<>();
        do {
            Limits.require(cells.size() + 1, MAX_COLUMNS, "columns");
            cells.add(Text.clean(nextCell()));
        } while (skip(separator));
        skip('\r');
        skip('\n');
        return cells;
    }

    private String nextCell() {
        StringBuilder cell = new StringBuilder();
        while (text.startsWith(" ", position)) {
            position++;
        }
        boolean quoted = skip('"');
        while (quoted) {
            int close = text.indexOf('"', position);
            if (close < 0) {
                throw new InputException("row " + rowNumber + ": a quote is opened and never closed");
            }
            cell.append(text, position, close);
            position = close + 1;
            quoted = skip('"');
            if (quoted) {
                cell.append('"');
            }
        }
        while (hasNext() && text.charAt(position) != separator && "\r\n".indexOf(text.charAt(position)) < 0) {
            cell.append(text.charAt(position++));
        }
        return cell.toString();
    }

    private boolean skip(char c) {
        boolean found = hasNext() && text.charAt(position) == c;
        position += found ? 1 : 0;
        return found;
    }
}
