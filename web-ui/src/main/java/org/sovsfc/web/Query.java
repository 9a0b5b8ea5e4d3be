package org.sovsfc.web;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import javax.ws.rs.QueryParam;
import javax.ws.rs.core.MultivaluedMap;
import org.sovsfc.api.RequestOption;

/** Reads query parameters strictly: a mistyped {@code dryRun} must never become a real change. */
final class Query {
    static final String DRY_RUN = "dryRun";
    static final String PREEMPT = "preempt";

    private Query() {
    }

    /** A flag without a value is set. */
    static boolean flag(String name, String value) {
        if (value == null || value.equalsIgnoreCase("false")) {
            return false;
        }
        if (value.isEmpty() || value.equalsIgnoreCase("true")) {
            return true;
        }
        throw Resource.invalid(name + " must be true or false, not \"" + value + "\"");
    }

    static RequestOption[] options(String dryRun, String preempt) {
        Set<RequestOption> options = EnumSet.noneOf(RequestOption.class);
        if (flag(DRY_RUN, dryRun)) {
            options.add(RequestOption.DRY_RUN);
        }
        if (flag(PREEMPT, preempt)) {
            options.add(RequestOption.PREEMPT);
        }
        return options.toArray(RequestOption[]::new);
    }

    static OptionalInt count(String name, String value, int least) {
        if (value != null && (!value.matches("\\d{1,9}") || Integer.parseInt(value) < least)) {
            throw Resource.invalid(
                    name + " must be a whole number from " + least + " to 999999999, not \"" + value + "\"");
        }
        return value == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(value));
    }

    static <E extends Enum<E>> Optional<E> choice(String name, String value, E[] choices) {
        return Optional.ofNullable(value).map(typed -> Arrays.stream(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(typed)).findAny()
                .orElseThrow(() -> Resource.invalid(
                        name + " must be one of " + Arrays.toString(choices) + ", not \"" + typed + "\"")));
    }

    /** Refuses parameters that a resource method does not take, and repeats of those that it takes once. */
    static void check(MultivaluedMap<String, String> given, Method method) {
        Map<String, Class<?>> taken = new TreeMap<>();
        Arrays.stream(method.getParameters()).filter(parameter -> parameter.isAnnotationPresent(QueryParam.class))
                .forEach(parameter -> taken.put(parameter.getAnnotation(QueryParam.class).value(),
                        parameter.getType()));
        given.forEach((name, values) -> {
            if (!taken.containsKey(name)) {
                throw Resource.invalid("unknown query parameter \"" + name + "\"; this route takes "
                        + (taken.isEmpty() ? "none" : String.join(", ", taken.keySet())));
            }
            if (values.size() > 1 && taken.get(name) != List.class) {
                throw Resource.invalid("the query parameter " + name + " is repeated; give it once");
            }
        });
    }
}
