package org.sovsfc.engine.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.sovsfc.engine.InputException;

/** Collects the faults of one document, so that a reader can go on and report them all at once. */
final class Faults {
    private final List<String> lines = new ArrayList<>();

    void add(String place, String message) {
        message.lines().forEach(line -> lines.add(place.isEmpty() ? line : place + ": " + line));
        if (lines.size() > Limits.MAX_FAULTS) {
            throw new InputException(String.join("\n", lines.subList(0, Limits.MAX_FAULTS))
                    + "\nstopped after " + Limits.MAX_FAULTS + " faults");
        }
    }

    /** What the reader returns, or nothing where it found a fault. */
    <T> Optional<T> attempt(String place, Supplier<T> reader) {
        try {
            return Optional.of(reader.get());
        } catch (InputException e) {
            add(place, e.getMessage());
            return Optional.empty();
        }
    }

    void throwIfAny() {
        if (!lines.isEmpty()) {
            throw new InputException(String.join("\n", lines));
        }
    }
}
