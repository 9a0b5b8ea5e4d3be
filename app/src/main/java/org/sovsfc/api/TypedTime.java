package org.sovsfc.api;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sovsfc.engine.format.Text;

/** Reads the times that {@link LogQuery#withTimes} takes. */
final class TypedTime {
    private static final Pattern AGE = Pattern.compile("-?(\\d{1,6}) ?([SMHD])");
    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    /** A plus sign that was not escaped in a URL arrives as a space. */
    private static final Pattern MOMENT =
            Pattern.compile("(" + DAY + ")[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?)(?: ?(?:Z|UTC)|([-+ ][\\d:]+))?");
    private static final Map<String, ChronoUnit> UNITS = Map.of("S", ChronoUnit.SECONDS, "M", ChronoUnit.MINUTES,
            "H", ChronoUnit.HOURS, "D", ChronoUnit.DAYS);

    private TypedTime() { }

    /** Null gives null. A day stands for its first moment, or for its last. */
    static Instant read(String name, String typed, boolean last) {
        try {
            return typed == null ? null : read(Text.clean(typed).toUpperCase(Locale.ROOT), last);
        } catch (DateTimeException e) {
            throw InvalidInput.of(name + ": " + Text.quote(typed) + " is no time; write 2026-03-14T09:30:00Z, "
                    + "2026-03-14, or an age such as 2h or 7d");
        }
    }

    private static Instant read(String text, boolean last) {
        Matcher age = AGE.matcher(text);
        Matcher moment = MOMENT.matcher(text);
        if (text.equals("NOW")) {
            return Instant.now();
        } else if (age.matches()) {
            return Instant.now().minus(Long.parseLong(age.group(1)), UNITS.get(age.group(2)));
        } else if (moment.matches()) {
            return LocalDateTime.parse(moment.group(1) + "T" + moment.group(2))
                    .toInstant(ZoneOffset.of(moment.group(3) == null ? "Z" : moment.group(3).replace(' ', '+')));
        } else if (!DAY.matcher(text).matches()) {
            throw new DateTimeException(text);
        }
        return LocalDate.parse(text).plusDays(last ? 1 : 0).atStartOfDay().toInstant(ZoneOffset.UTC)
                .minusMillis(last ? 1 : 0);
    }
}
