package org.sovsfc.mapping;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The properties of a value class: the parameters of its one constructor, each kept in a field of the same name. */
final class ValueShape {
    private static final Map<Class<?>, ValueShape> KNOWN = new ConcurrentHashMap<>();

    final List<Property> properties = new ArrayList<>();
    private final Constructor<?> constructor;

    private ValueShape(Class<?> type) {
        constructor = type.getDeclaredConstructors()[0];
        constructor.setAccessible(true);
        for (Parameter parameter : constructor.getParameters()) {
            // AutoValue ends the names with a dollar sign in a class that has memoized methods.
            properties.add(new Property(type, parameter.getName().replace("$", "")));
        }
    }

    /** An abstract class stands for the class that AutoValue made of it. */
    static ValueShape of(Class<?> type) {
        return KNOWN.computeIfAbsent(type, any -> {
            String generated = type.getPackageName() + ".AutoValue_"
                    + type.getName().substring(type.getPackageName().length() + 1).replace('$', '_');
            try {
                return new ValueShape(Modifier.isAbstract(type.getModifiers()) ? Class.forName(generated) : type);
            } catch (ClassNotFoundException e) {
                throw new IllegalArgumentException(type + " has no JSON form", e);
            }
        });
    }

    Object create(Object[] values) {
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException ? (RuntimeException) e.getCause()
                    : new IllegalStateException(e);
        }
    }

    /** One property, with the annotations of its field or its accessor. */
    static final class Property {
        final String key;
        final boolean inline;
        private final Field field;

        private Property(Class<?> owner, String name) {
            List<AnnotatedElement> members = Stream.<Class<?>>iterate(owner, Objects::nonNull, Class::getSuperclass)
                    .flatMap(type -> Stream.concat(Stream.of(type.getDeclaredFields()),
                            Stream.of(type.getDeclaredMethods())))
                    .filter(member -> member.getName().equals(name)).collect(Collectors.toList());
            field = (Field) members.stream().filter(Field.class::isInstance).findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(owner + " has no field " + name));
            field.setAccessible(true);
            key = members.stream().map(member -> member.getAnnotation(Mapped.Key.class)).filter(Objects::nonNull)
                    .map(Mapped.Key::value).findAny().orElse(name);
            inline = members.stream().anyMatch(member -> member.isAnnotationPresent(Mapped.Inline.class));
        }

        Type type() {
            return field.getGenericType();
        }

        boolean optional() {
            return List.of(Optional.class, OptionalInt.class, OptionalDouble.class).contains(field.getType());
        }

        Object of(Object owner) {
            try {
                return field.get(owner);
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
