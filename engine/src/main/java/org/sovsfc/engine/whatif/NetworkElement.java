package org.sovsfc.engine.whatif;

import com.google.auto.value.AutoValue;
import org.sovsfc.engine.model.Network;

/** Something that a network can lose. */
@AutoValue
public abstract class NetworkElement {
    /** What it is. */
    public enum Kind {
        LINK("link"), NODE("switch"), VNF("VNF"), ZONE("zone");

        /** What a sentence calls it. */
        final String noun;

        Kind(String noun) {
            this.noun = noun;
        }
    }

    public abstract Kind kind();

    public abstract String id();

    static NetworkElement of(Kind kind, String id) {
        return new AutoValue_NetworkElement(kind, id);
    }

    /** The element that goes by an id or a name, as somebody typed it. */
    public static NetworkElement named(Network network, Kind kind, String typed) {
        return of(kind, new ElementNames(network).id(kind, typed.strip()));
    }

    String name(Network network) {
        switch (kind()) {
            case LINK:
                return network.label(network.links().get(id()));
            case NODE:
                return network.nodes().get(id()).label();
            default:
                return id();
        }
    }

    /** Such as "switch Paris". */
    String describe(Network network) {
        return kind().noun + " " + name(network);
    }
}
