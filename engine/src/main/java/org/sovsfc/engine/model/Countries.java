package org.sovsfc.engine.model;

import java.text.Normalizer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Countries by their lower-case ISO 3166 codes, and the groups that need no definition. Stored chains refer to these
 * by {@link #EDITION}, so the members must never change: a later list needs an edition of its own.
 */
public final class Countries {
    /** Ends a zone name in which countries, {@code eu} and {@code eea} are to be understood. */
    public static final String EDITION = ":2020";

    private static final Set<String> EU = new TreeSet<>(List.of("at", "be", "bg", "cy", "cz", "de", "dk", "ee", "es",
            "fi", "fr", "gr", "hr", "hu", "ie", "it", "lt", "lu", "lv", "mt", "nl", "pl", "pt", "ro", "se", "si",
            "sk"));
    private static final Set<String> EEA = Stream.concat(EU.stream(), Stream.of("is", "li", "no"))
            .collect(Collectors.toCollection(TreeSet::new));

    public static final Map<String, Set<String>> GROUPS = Collections.unmodifiableMap(new TreeMap<>(
            Map.of("eu", Collections.unmodifiableSet(EU), "eea", Collections.unmodifiableSet(EEA))));

    private Countries() {
    }

    /** From a code of two or three letters or an English name, in any letter case. */
    public static Optional<String> code(String typed) {
        return Optional.ofNullable(Table.CODES.get(fold(typed)));
    }

    /**
     * The names that a zone is taken for under {@link #EDITION}: a country's code and names, or a group's members.
     * Three letters are no country here, since they often name a site, as {@code fra} does Frankfurt.
     */
    public static Set<String> meanings(String zone) {
        return GROUPS.containsKey(zone) ? GROUPS.get(zone)
                : code(zone).map(Countries::spellings).filter(names -> zone.length() != 3 || names.contains(zone))
                        .orElse(Set.of());
    }

    /** The code and names of the country of which this is exactly one; none for any other zone. */
    static Set<String> spellings(String zone) {
        return Table.SPELLINGS.getOrDefault(zone, Set.of());
    }

    public static String withoutEdition(String zone) {
        return zone.endsWith(EDITION) ? zone.substring(0, zone.length() - EDITION.length()) : zone;
    }

    private static String fold(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFD).toLowerCase(Locale.ROOT).replace("&", "and")
                .replaceFirst("^\\s*the\\s", "").replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** Made on first use, since Java takes a while to load its names. */
    private static final class Table {
        /** By each of them, a country's code and names. */
        static final Map<String, Set<String>> SPELLINGS = new HashMap<>();
        static final Map<String, String> CODES = new HashMap<>();

        static {
            for (String iso : Locale.getISOCountries()) {
                Locale country = new Locale("", iso);
                name(Names.zone(iso), Names.zone(iso));
                name(Names.zone(country.getDisplayCountry(Locale.ENGLISH)), Names.zone(iso));
                CODES.put(fold(country.getISO3Country()), Names.zone(iso));
            }
            // Names that have changed, so that only some Java releases know them, and everyday ones.
            Map.of("cz", "czech republic,czechia", "mk", "macedonia,north macedonia", "tr", "turkey,t\u00fcrkiye",
                    "gb", "uk,great britain", "us", "united states of america", "ru", "russian federation")
                    .forEach((code, names) -> Stream.of(names.split(",")).forEach(name -> name(name, code)));
        }

        private static void name(String name, String code) {
            SPELLINGS.computeIfAbsent(code, any -> new TreeSet<>()).add(name);
            SPELLINGS.put(name, SPELLINGS.get(code));
            CODES.put(fold(name), code);
        }
    }
}
