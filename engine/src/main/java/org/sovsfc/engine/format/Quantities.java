package org.sovsfc.engine.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Names;

/** Values as people type them. Every number is finite, and all but {@link #degrees} are at least zero. */
public final class Quantities {
    private static final int MAX_CHARS = 64;
    private static final Pattern AMOUNT =
            Pattern.compile("([+-]?[.,]?\\d(?:[\\d.,' _]*[\\d.])?)([eE][+-]?\\d{1,3})?\\s*(.*)");
    private static final Pattern FULL_WIDTH = Pattern.compile("[\uff01-\uff5e]");
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)");
    private static final Pattern GROUPED =
            Pattern.compile("([+-]?[1-9]\\d{0,2}([.,' _])\\d{3}(?:\\2\\d{3})*)(?:(?!\\2)[.,](\\d+))?");
    private static final Pattern RATE = Pattern.compile("([kmgt]?) ?(b|bits?|bps|b/s|bits?/s(ec)?)?");
    private static final Pattern BYTES = Pattern.compile("[kKmMgGtT]?i?(B|B/s|Bps|[bB]ytes?(/s)?)");
    private static final Map<String, Double> MILLIS = Map.of("", 1.0, "ms", 1.0, "msec", 1.0, "millisecond", 1.0,
            "s", 1e3, "sec", 1e3, "second", 1e3, "us", 1e-3, "microsecond", 1e-3, "ns", 1e-6);

    private Quantities() {
    }

    /** Reads {@code 50}, {@code 500 Mbps}, {@code 1G} or {@code 64 kbit/s}. */
    public static double mbps(String typed) {
        return atLeastZero(typed, scaled(typed, "a rate such as 50, 500 Mbps or 1G", unit -> {
            if (BYTES.matcher(unit).matches()) {
                throw new InputException(Text.quote(typed) + " may mean bytes or bits; write it in bits, like 80 Mbps");
            }
            Matcher rate = RATE.matcher(unit.toLowerCase(Locale.ROOT));
            if (!rate.matches()) {
                return null;
            }
            int thousands = rate.group(1).isEmpty() ? -2 : "kmgt".indexOf(rate.group(1)) - 1;
            return unit.isEmpty() ? 1 : Double.parseDouble("1e" + 3 * thousands);
        }));
    }

    /** Reads {@code 20}, {@code 20ms}, {@code 0.02 s} or {@code 500us}. */
    public static double millis(String typed) {
        return atLeastZero(typed, scaled(typed, "a time such as 20, 20ms or 0.5s", unit -> MILLIS.get(
                unit.toLowerCase(Locale.ROOT).replaceAll("[\u00b5\u03bc]", "u").replace("seconds", "second"))));
    }

    /** Reads a number without a unit. */
    public static double number(String typed) {
        return atLeastZero(typed, scaled(typed, "a number", unit -> unit.isEmpty() ? 1.0 : null));
    }

    /** Reads how many there are of something. It refuses 4.000, which may mean four or four thousand. */
    public static int count(String typed) {
        double count = number(typed);
        if (count != Math.rint(count) || count > Integer.MAX_VALUE) {
            throw new InputException(Text.quote(typed) + " is not a whole number from 0 to " + Integer.MAX_VALUE);
        }
        if (Text.clean(typed).matches("[1-9]\\d{0,2}\\.\\d{3}")) {
            throw ambiguous(Text.clean(typed));
        }
        return (int) count;
    }

    /** Reads a latitude or longitude, which lies within {@code most} degrees of zero. */
    public static double degrees(String typed, int most) {
        double degrees = scaled(typed.replace(',', '.'), "a number of degrees", unit -> unit.isEmpty() ? 1.0 : null);
        if (Math.abs(degrees) > most) {
            throw new InputException(Text.quote(typed) + " is not between -" + most + " and " + most + " degrees");
        }
        return degrees;
    }

    /** Reads true or false, yes or no, on or off, 1 or 0. */
    public static boolean flag(String typed) {
        String word = Text.clean(typed).toLowerCase(Locale.ROOT);
        boolean yes = List.of("true", "yes", "y", "on", "1").contains(word);
        if (!yes && !List.of("false", "no", "n", "off", "0").contains(word)) {
            throw new InputException(Text.quote(typed) + " is neither true nor false");
        }
        return yes;
    }

    /** Reads {@code DE, fr} or {@code de+fr}: at least one zone, in the order typed. */
    public static Set<String> zones(String typed) {
        Set<String> zones = new LinkedHashSet<>();
        for (String zone : split(typed, "[,;+|\\n]", Limits.MAX_ZONES, "zones")) {
            zones.add(Names.zone(Text.name(zone)));
        }
        if (zones.isEmpty()) {
            throw new InputException("the zone list is empty; name a zone, or leave it out");
        }
        return Collections.unmodifiableSet(zones);
    }

    /** The parts of a typed list that are not blank. */
    static List<String> split(String typed, String separator, int limit, String things) {
        String[] parts = typed.split(separator, limit + 1);
        Limits.require(parts.length, limit, things);
        return Arrays.stream(parts).map(Text::clean).filter(part -> !part.isEmpty()).collect(Collectors.toList());
    }

    /** A number for people: three decimals at most, or three digits of a small one; no exponent. */
    public static String show(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        return (Math.abs(value) < 1 ? exact.round(new MathContext(3)) : exact.setScale(3, RoundingMode.HALF_UP))
                .stripTrailingZeros().toPlainString();
    }

    private static double atLeastZero(String typed, double value) {
        if (value < 0) {
            throw new InputException(Text.quote(typed) + " is negative; it must be 0 or more");
        }
        if (value > Limits.MAX_NUMBER) {
            throw new InputException(Text.quote(typed) + " is too large: the limit is " + show(Limits.MAX_NUMBER));
        }
        return value;
    }

    private static double scaled(String typed, String kind, Function<String, Double> factorOfUnit) {
        String text = typed.length() > MAX_CHARS ? "" : Text.clean(typed).replace('\u2212', '-');
        // East Asian keyboards type full-width forms, which lie at a fixed distance from ASCII.
        Matcher parts = AMOUNT.matcher(FULL_WIDTH.matcher(text)
                .replaceAll(wide -> Matcher.quoteReplacement(Character.toString(wide.group().charAt(0) - 0xfee0))));
        Double factor = parts.matches() ? factorOfUnit.apply(parts.group(3)) : null;
        String digits = factor == null ? "" : decimal(parts.group(1));
        if (!PLAIN.matcher(digits).matches()) {
            throw new InputException(Text.quote(typed) + " is not " + kind);
        }
        double value = new BigDecimal(digits + Objects.toString(parts.group(2), ""))
                .multiply(BigDecimal.valueOf(factor)).doubleValue();
        // A negative zero would not survive being written.
        return value == 0 ? 0 : value;
    }

    /** Drops thousands separators and turns a decimal comma into a point. */
    private static String decimal(String digits) {
        if (PLAIN.matcher(digits).matches()) {
            return digits;
        }
        if (digits.matches("[+-]?[1-9]\\d{0,2},\\d{3}")) {
            throw ambiguous(digits);
        }
        Matcher grouped = GROUPED.matcher(digits);
        return grouped.matches()
                ? grouped.group(1).replace(grouped.group(2), "") + "." + Objects.toString(grouped.group(3), "")
                : digits.replace(',', '.');
    }

    /** The fault of a number such as 1,250, whose one separator may mark thousands or decimals. */
    static InputException ambiguous(String digits) {
        String decimals = digits.endsWith("0") ? digits.replaceFirst("[.,]?0+$", "") : digits + "0";
        return new InputException(Text.quote(digits) + " is ambiguous; write " + digits.replaceAll("[.,]", "")
                + " for thousands, or " + decimals + " for decimals");
    }
}
