package org.sovsfc.app.steering;

import java.util.OptionalInt;
import org.onosproject.net.packet.PacketPriority;

/**
 * Where each kind of rule lies in table 0. From the configured priority upwards:
 *
 * <ol>
 * <li>guards, which drop what matched nothing better;
 * <li>rules that match a tag on a link;
 * <li>three priorities for each precision of header match, so that the narrower wins: a fence, and a gate in either
 *     of two lanes. They come twice, for traffic without a VLAN of its own and then for traffic with one.
 * </ol>
 *
 * <p>A transparent VNF hands back whatever is flooded to it, so all rules on its ports lie above ONOS's punts.
 */
final class Priorities {
    /** No chain can ask for a match of this precision, so it is free for traffic that several may own. */
    static final int SHARED = Selectors.PRECISIONS - 1;
    /** Drops all that a transparent VNF sends and no other rule takes. */
    static final int ECHOES = PacketPriority.CONTROL.priorityValue() + 1;
    static final int PROBES = ECHOES + 1;

    private static final int LANES = 2;

    /** What a rule behind a transparent VNF reads beside the tag. The later wins. */
    enum Clue {
        NONE, PREFIX, MAC, ADDRESS
    }

    private final int base;

    Priorities(int base) {
        this.base = base;
    }

    int guard() {
        return base;
    }

    int tag() {
        return base + 1;
    }

    int fence(int precision, OptionalInt vlan) {
        return base + 2 + (1 + LANES) * (precision + (vlan.isPresent() ? Selectors.PRECISIONS : 0));
    }

    static int vnfReturn(Clue clue, int lane) {
        return PROBES + 1 + LANES * clue.ordinal() + lane;
    }

    /** For the untagged frames that a transparent VNF sends of its own. */
    static int vnfFence(int precision) {
        return PROBES + 1 + LANES * Clue.values().length + (1 + LANES) * precision;
    }

    static int gate(int fence, int lane) {
        return fence + 1 + lane;
    }
}
