package org.sovsfc.cli.view;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Puts values into words. What is absent or empty gives empty text, which the views leave out. */
final class Phrases {
    private Phrases() {
    }

    /** With at most three decimals. */
    static String number(double value) {
        return BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_UP).stripTrailingZeros().toPlainString();
    }

    static String phrase(String before, OptionalDouble value, String after) {
        return value.isEmpty() ? "" : before + number(value.getAsDouble()) + after;
    }

    static String phrase(String before, Collection<String> names) {
        return names.isEmpty() ? "" : before + String.join(", ", names);
    }

    static <T> String text(Optional<T> value, Function<T, Object> words) {
        return value.map(words).map(Object::toString).orElse("");
    }

    /** Joins the parts that are not empty. */
    static String parts(String separator, String... parts) {
        return Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
    }

    static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
