package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.Locale;
import org.sovsfc.mapping.Mapped;

/** A link, a switch or a zone, by a name that an operator would type. */
@AutoValue
public abstract class NetworkPart {
    /** What it is. */
    @Mapped.LowerCase
    public enum Kind { LINK, SWITCH, ZONE }

    public abstract Kind kind();

    /** For a link its id, or {@code A-B}, which stands for all links between two switches. */
    public abstract String name();

    public static NetworkPart of(Kind kind, String name) {
        return new AutoValue_NetworkPart(kind, name);
    }

    @Override
    public final String toString() {
        return kind().name().toLowerCase(Locale.ROOT) + " " + name();
    }
}
