package org.sovsfc.engine.traffic;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sovsfc.engine.InputException;

/** Transport ports from {@code first} to {@code last}. */
@AutoValue
public abstract class PortRange {
    public static final PortRange ANY = of(0, 65535);

    private static final Pattern TEXT = Pattern.compile("(\\d{1,5})(?:\\s*(?:-|:|\\.\\.|\u2013)\\s*(\\d{1,5}))?");

    public abstract int first();

    public abstract int last();

    public static PortRange of(int first, int last) {
        return new AutoValue_PortRange(first, last);
    }

    /** Reads {@code 80} or {@code 8000-8080}. Port 0 is refused: it is what switches read from a fragment. */
    public static PortRange parse(String text) {
        Matcher parts = TEXT.matcher(text.strip());
        if (parts.matches()) {
            int first = Integer.parseInt(parts.group(1));
            int last = parts.group(2) == null ? first : Integer.parseInt(parts.group(2));
            if (first >= 1 && first <= last && last <= ANY.last()) {
                return of(first, last);
            }
        }
        throw new InputException("\"" + text + "\" is not a port from 1 to 65535, or a range such as 8000-8080");
    }

    public int size() {
        return last() - first() + 1;
    }

    public boolean contains(PortRange other) {
        return first() <= other.first() && other.last() <= last();
    }

    public boolean overlaps(PortRange other) {
        return first() <= other.last() && other.first() <= last();
    }

    /** The fewest ranges that make up this one and that a value and a bit mask can each express. */
    public List<PortRange> blocks() {
        List<PortRange> blocks = new ArrayList<>();
        int next = first();
        while (next <= last()) {
            int size = Math.min(Integer.lowestOneBit(next | ANY.size()), Integer.highestOneBit(last() - next + 1));
            blocks.add(of(next, next + size - 1));
            next += size;
        }
        return blocks;
    }

    @Override
    public final String toString() {
        return size() == 1 ? Integer.toString(first()) : first() + "-" + last();
    }
}
