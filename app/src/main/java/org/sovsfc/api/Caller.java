package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.Optional;

/** Who makes a call, as the door that it came through says. The service takes that on trust. */
@AutoValue
public abstract class Caller {
    /** An app that has not named itself. */
    public static final Caller UNNAMED_APP = of(Kind.APP, "");

    /** The door. Later releases may add kinds. */
    public enum Kind { REST, SHELL, APP }

    public abstract Kind kind();

    /** The login, or the app's name; empty if it is not known. */
    public abstract String name();

    /** Present if the caller acts for one tenant, and is to learn nothing of any other. */
    public abstract Optional<String> tenant();

    public static Caller of(Kind kind, String name) {
        return new AutoValue_Caller(kind, name, Optional.empty());
    }

    public Caller boundTo(String tenant) {
        return new AutoValue_Caller(kind(), name(), Optional.of(tenant));
    }
}
