package org.sovsfc.app.wire;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A method of an interface with its arguments, to be called later or on another node. */
public final class Invocation {
    final Method method;
    final List<Object> arguments;

    Invocation(Method method, List<Object> arguments) {
        this.method = method;
        this.arguments = arguments;
    }

    /** An implementation of the interface that hands each call, with copies of its arguments, to the handler. */
    public static <T> T capture(Class<T> type, Function<Invocation, Object> handler) {
        Object identity = new Object();
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, given) ->
                method.getDeclaringClass() == Object.class
                        ? method.getName().equals("equals") ? proxy == given[0] : method.invoke(identity, given)
                        : handler.apply(new Invocation(method, Stream.of(given == null ? new Object[0] : given)
                                .map(Invocation::copy).collect(Collectors.toUnmodifiableList())))));
    }

    private static Object copy(Object argument) {
        return argument instanceof Collection ? List.copyOf((Collection<?>) argument)
                : argument instanceof Object[] ? ((Object[]) argument).clone()
                : argument instanceof byte[] ? ((byte[]) argument).clone() : argument;
    }

    public Object on(Object target) {
        try {
            return method.invoke(target, arguments.toArray());
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException ? (RuntimeException) e.getCause()
                    : new CompletionException(e.getCause() == null ? e : e.getCause());
        }
    }

    @Override
    public String toString() {
        return method.getName();
    }
}
