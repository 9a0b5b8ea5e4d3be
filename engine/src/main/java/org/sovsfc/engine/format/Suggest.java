package org.sovsfc.engine.format;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds what a misspelt name probably meant. */
public final class Suggest {
    private Suggest() {
    }

    /** The known name that is fewest edits away, whatever the letter case, if it is near enough to be a slip. */
    public static Optional<String> closest(String typed, Collection<String> known) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        int least = Math.min(4, wanted.length() < 3 ? 1 : 2 + wanted.length() / 8) + 1;
        String best = null;
        for (String name : known) {
            if (Math.abs(name.length() - wanted.length()) < least) {
                int edits = edits(wanted, name.toLowerCase(Locale.ROOT));
                if (edits < least && edits < Math.max(name.length(), wanted.length())) {
                    least = edits;
                    best = name;
                }
            }
        }
        return Optional.ofNullable(best).or(() -> known.stream()
                .filter(name -> wanted.length() >= 3 && name.toLowerCase(Locale.ROOT).startsWith(wanted)).findFirst());
    }

    /** A message such as {@code unknown zone "ger"; did you mean "de"?}, or one that lists the first known names. */
    public static String unknown(String kind, String typed, Collection<String> known) {
        return "unknown " + kind + " " + Text.quote(typed) + "; " + closest(typed, known)
                .map(name -> "did you mean " + Text.quote(name) + "?")
                .orElseGet(() -> known.isEmpty() ? "none is defined" : "known: "
                        + known.stream().limit(20).collect(Collectors.joining(", "))
                        + (known.size() > 20 ? ", ..." : ""));
    }

    /** Optimal string alignment distance: swapping two neighbours is one edit. */
    private static int edits(String a, String b) {
        int[][] table = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    table[i][j] = i + j;
                    continue;
                }
                table[i][j] = Math.min(Math.min(table[i - 1][j], table[i][j - 1]) + 1,
                        table[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    table[i][j] = Math.min(table[i][j], table[i - 2][j - 2] + 1);
                }
            }
        }
        return table[a.length()][b.length()];
    }
}
