package org.sovsfc.cli.view;

import java.util.List;
import java.util.regex.Pattern;

/** Collects a command's output. Control codes in whatever it is given are spelled out, so a name stays a name. */
public final class Screen {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
    private static final Pattern LINE_END = Pattern.compile("\r?\n");

    private final StringBuilder text = new StringBuilder();

    /** Whether the text holds nothing that a terminal would act on. */
    public static boolean isPlain(String text) {
        return !CONTROL.matcher(text).find();
    }

    static String plain(String text) {
        return CONTROL.matcher(text).replaceAll(code -> String.format("\\\\u%04x", code.group().codePointAt(0)));
    }

    public void line(String line) {
        text.append(plain(line)).append('\n');
    }

    /** Adds text whose line ends are meant. */
    public void text(String lines) {
        LINE_END.splitAsStream(lines).forEach(this::line);
    }

    /** Adds a line for each item of a list. */
    public void lines(String prefix, List<String> list) {
        list.forEach(item -> line(prefix + item));
    }

    /** Adds a labelled line, unless there is nothing to say. */
    void field(String label, String value) {
        if (!value.isEmpty()) {
            line(String.format("  %-10s %s", label, value));
        }
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
