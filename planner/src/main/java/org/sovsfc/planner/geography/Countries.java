package org.sovsfc.planner.geography;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Countries by their lower-case ISO 3166 codes. */
public final class Countries {
    public static final Set<String> EU = Set.of("at", "be", "bg", "cy", "cz", "de", "dk", "ee", "es", "fi", "fr", "gr",
            "hr", "hu", "ie", "it", "lt", "lu", "lv", "mt", "nl", "pl", "pt", "ro", "se", "si", "sk");
    public static final Set<String> EEA = Stream.concat(EU.stream(), Stream.of("is", "li", "no"))
            .collect(Collectors.toUnmodifiableSet());

    private static final Map<String, String> BY_SPELLING = spellings();

    private Countries() {
    }

    /** From a code of two or three letters or an English name, in any letter case. */
    public static Optional<String> code(String typed) {
        return Optional.ofNullable(BY_SPELLING.get(fold(typed)));
    }

    private static Map<String, String> spellings() {
        // Names that have changed, so that only some Java releases know them, and everyday ones.
        Map<String, String> codes = new HashMap<>(Map.of("czechrepublic", "cz", "czechia", "cz", "macedonia", "mk",
                "northmacedonia", "mk", "turkey", "tr", "turkiye", "tr", "uk", "gb", "greatbritain", "gb",
                "unitedstatesofamerica", "us", "russianfederation", "ru"));
        for (String code : Locale.getISOCountries()) {
            Locale country = new Locale("", code);
            Stream.of(code, country.getISO3Country(), country.getDisplayCountry(Locale.ENGLISH))
                    .forEach(spelling -> codes.put(fold(spelling), code.toLowerCase(Locale.ROOT)));
        }
        return codes;
    }

    private static String fold(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFD).toLowerCase(Locale.ROOT).replace("&", "and")
                .replaceFirst("^\\s*the\\s", "").replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
