package org.sovsfc.app.simulation;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.steering.TagPool;

/** Finds what the app's objects still hold on to, by following their fields. */
public final class Census {
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    Census(Object... roots) {
        Deque<Object> open = new ArrayDeque<>(List.of(roots));
        while (!open.isEmpty()) {
            Object next = open.poll();
            if (seen.add(next)) {
                held(next).filter(Objects::nonNull).forEach(open::add);
            }
        }
    }

    /** How many tags the decider's pool counts as taken. */
    public static int tagsTaken(Decider decider) {
        return new Census(new Census(decider).all(TagPool.class).toArray()).all(BitSet.class)
                .mapToInt(BitSet::cardinality).sum();
    }

    <T> Stream<T> all(Class<T> type) {
        return seen.stream().filter(type::isInstance).map(type::cast);
    }

    private static Stream<?> held(Object object) {
        if (object instanceof Map) {
            return Stream.concat(((Map<?, ?>) object).keySet().stream(), ((Map<?, ?>) object).values().stream());
        } else if (object instanceof Collection) {
            return ((Collection<?>) object).stream();
        } else if (object instanceof Optional) {
            return ((Optional<?>) object).stream();
        }
        Class<?> type = object.getClass();
        boolean ours = type.getName().startsWith("org.sovsfc.") && type.getPackage() != Census.class.getPackage();
        return !ours ? Stream.empty() : Stream.of(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers())).map(field -> read(field, object));
    }

    private static Object read(Field field, Object object) {
        try {
            field.setAccessible(true);
            return field.get(object);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
