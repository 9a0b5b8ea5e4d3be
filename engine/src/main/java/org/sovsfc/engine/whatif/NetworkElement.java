package org.sovsfc.engine.whatif;

import com.google.auto.value.AutoValue;
import java.util.Locale;
import org.sovsfc.engine.explain.CapacityUpgrade;
import org.sovsfc.engine.model.Network;

/** Something that a network can lose. */
@AutoValue
abstract class NetworkElement {
    enum Kind {
        LINK("link"), NODE("switch"), VNF("VNF"), ZONE("zone");

        /** What a sentence calls it. */
        final String noun;

        Kind(String noun) {
            this.noun = noun;
        }

        /** What JSON calls it. */
        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    abstract Kind kind();

    abstract String id();

    static NetworkElement of(Kind kind, String id) {
        return new AutoValue_NetworkElement(kind, id);
    }

    String name(Network network) {
        switch (kind()) {
            case LINK:
                return CapacityUpgrade.name(network, network.links().get(id()));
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
