package org.sovsfc.mapping;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** The ways in which a value's JSON may differ from its Java form. */
public final class Mapped {
    private Mapped() {
    }

    /** The property has this key, and not its own name. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Key {
        String value();
    }

    /** The property's fields stand among its owner's. If it is optional, it is there when all that it needs are. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Inline {
    }

    /** The enum's constants are written in lower case. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface LowerCase {
    }
}
