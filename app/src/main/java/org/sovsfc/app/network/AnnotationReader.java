package org.sovsfc.app.network;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.format.ResourceJson;

/** Reads one element's annotations. A value that cannot be read is an {@link InputException} that names its key. */
final class AnnotationReader {
    private final Map<String, String> values;

    AnnotationReader(Map<String, String> values) {
        this.values = values;
    }

    <T> Optional<T> read(String key, Function<String, T> reader) {
        try {
            return Optional.ofNullable(values.get(key)).map(String::strip).map(reader);
        } catch (InputException e) {
            throw new InputException(key + ": " + e.getMessage());
        }
    }

    Optional<Set<String>> zones() {
        return read("zone", Quantities::zones);
    }

    Optional<Double> amount(String key) {
        return read(key, Quantities::number);
    }

    Map<String, Double> resources() {
        return read("sfc.resources", ResourceJson::amounts).orElse(Map.of());
    }

    Optional<Double> mbps(String key) {
        return read(key, Quantities::mbps);
    }

    /** One of the given words, whatever its case; the first if the annotation is absent. */
    String choice(String key, String... words) {
        return read(key, text -> Arrays.stream(words).filter(text::equalsIgnoreCase).findAny().orElseThrow(() ->
                new InputException("\"" + text + "\" is not one of " + String.join(", ", words)))).orElse(words[0]);
    }
}
