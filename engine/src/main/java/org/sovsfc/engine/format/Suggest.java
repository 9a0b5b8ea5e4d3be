package org.sovsfc.engine.format;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what a misspelt name probably meant. */
public final class Suggest {
    private static final Set<String> COUNTRIES = Set.of(Locale.getISOCountries());

    private Suggest() {
    }

    /** The known name that is fewest edits away, whatever the letter case, if it is near enough to be a slip. */
    public static Optional<String> closest(String typed, Collection<String> known) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        int most = wanted.length() < 3 ? 1 : Math.min(3, 2 + wanted.length() / 8);
        Stream<Predicate<String>> tests = IntStream.rangeClosed(0, most)
                .mapToObj(edits -> name -> edits < Math.max(name.length(), wanted.length())
                        && within(edits, wanted, 0, name, 0));
        Predicate<String> shortened = name -> wanted.length() > 2 && name.startsWith(wanted);
        Predicate<String> country = name -> wanted.length() > 2 && isCountryCode(name, wanted);
        return Stream.of(Stream.of(wanted::equals, country), tests, Stream.of(shortened)).flatMap(each -> each)
                .flatMap(test -> known.stream().filter(name -> test.test(name.toLowerCase(Locale.ROOT))).limit(1))
                .findFirst();
    }

    /** Zones are often country codes, which few edits cannot reach from "Germany" or "DEU". */
    private static boolean isCountryCode(String code, String typed) {
        if (code.length() != 2 || !COUNTRIES.contains(code.toUpperCase(Locale.ROOT))) {
            return false;
        }
        Locale country = new Locale.Builder().setRegion(code).build();
        return country.getISO3Country().equalsIgnoreCase(typed)
                || country.getDisplayCountry(Locale.ENGLISH).toLowerCase(Locale.ROOT).startsWith(typed);
    }

    /** A message such as {@code unknown zone "ger"; did you mean "de"?}, or one that lists the first known names. */
    public static String unknown(String kind, String typed, Collection<String> known) {
        return "unknown " + kind + " " + Text.quote(typed) + "; " + closest(typed, known)
                .map(name -> "did you mean " + Text.quote(name) + "?")
                .orElseGet(() -> known.isEmpty() ? "none is defined" : "known: "
                        + known.stream().limit(20).collect(Collectors.joining(", "))
                        + (known.size() > 20 ? ", ..." : ""));
    }

    /** Whether so many edits turn the rest of a into the rest of b. Swapping two neighbours is one edit. */
    private static boolean within(int edits, String a, int startA, String b, int startB) {
        int i = startA;
        int j = startB;
        if (Math.abs(a.length() - i - (b.length() - j)) > edits) {
            return false;
        }
        while (i < a.length() && j < b.length() && a.charAt(i) == b.charAt(j)) {
            i++;
            j++;
        }
        if (i == a.length() || j == b.length()) {
            return true;
        }
        boolean swapped = a.regionMatches(i, b, j + 1, 1) && a.regionMatches(i + 1, b, j, 1);
        return edits > 0 && (within(edits - 1, a, i + 1, b, j + 1) || within(edits - 1, a, i + 1, b, j)
                || within(edits - 1, a, i, b, j + 1) || swapped && within(edits - 1, a, i + 2, b, j + 2));
    }
}
