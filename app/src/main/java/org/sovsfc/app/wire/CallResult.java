package org.sovsfc.app.wire;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the future of a call completed with. The method gives its type. */
public final class CallResult {
    final Method method;
    private final Object value;

    CallResult(Method method, Object value) {
        this.method = method;
        this.value = value;
    }

    public static CallResult of(Call call, Object value) {
        return new CallResult(call.invocation().method, value);
    }

    /** A long list in parts of a message's worth; anything else whole. */
    public List<CallResult> parts() {
        if (!(value instanceof List) || ((List<?>) value).size() <= Messages.MOST_CHAINS) {
            return List.of(this);
        }
        List<?> all = (List<?>) value;
        return IntStream.iterate(0, start -> start < all.size(), start -> start + Messages.MOST_CHAINS)
                .mapToObj(start -> all.subList(start, Math.min(all.size(), start + Messages.MOST_CHAINS)))
                .map(part -> new CallResult(method, part)).collect(Collectors.toList());
    }

    /** Undoes {@link #parts} for a long list. */
    public static CallResult joined(Collection<CallResult> parts) {
        return new CallResult(parts.iterator().next().method, parts.stream()
                .flatMap(part -> ((List<?>) part.value).stream()).collect(Collectors.toUnmodifiableList()));
    }

    public Object value() {
        return value;
    }
}
