package org.sovsfc.app.wire;

import java.lang.reflect.Method;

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

    public Object value() {
        return value;
    }
}
