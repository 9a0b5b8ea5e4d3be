package org.sovsfc.app.steering;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.onosproject.net.ConnectPoint;

/**
 * Hands out VLAN tags. A tag need only be unique on the port that it arrives at, so the range limits the routes over
 * one link and not those of the network. A route keeps one tag for as long as that is free, which saves rules. Tags
 * go round the range, so a packet that a VNF held back is unlikely to meet its tag's next owner.
 */
public final class TagPool {
    private final Map<ConnectPoint, BitSet> taken = new HashMap<>();
    private int cursor;

    /** Gives each hop of a bare route its tag; if a port has none left, takes nothing and throws. */
    public Route tag(Route bare, int serial, int lane, int first, int last) {
        cursor = cursor < first || cursor >= last ? first : cursor + 1;
        List<Hop> tagged = new ArrayList<>();
        return bare.retagged(serial, lane, hop -> {
            if (!hop.tagged()) {
                return hop;
            }
            BitSet used = taken.getOrDefault(hop.in(), new BitSet());
            int tag = used.nextClearBit(cursor) <= last ? used.nextClearBit(cursor) : used.nextClearBit(first);
            if (tag > last) {
                tagged.forEach(this::free);
                throw new Exhausted(hop.in());
            }
            tagged.add(hop.withTag(tag));
            take(hop.withTag(tag));
            return hop.withTag(tag);
        });
    }

    /** Takes the tags of a stored route. */
    public void take(Route route) {
        route.hops().filter(Hop::tagged).forEach(this::take);
    }

    public void free(Route route) {
        route.hops().filter(Hop::tagged).forEach(this::free);
    }

    private void take(Hop hop) {
        taken.computeIfAbsent(hop.in(), port -> new BitSet()).set(hop.tag());
    }

    private void free(Hop hop) {
        taken.computeIfPresent(hop.in(), (port, used) -> {
            used.clear(hop.tag());
            return used.isEmpty() ? null : used;
        });
    }

    /** Every tag of the range is in use on one port. */
    public static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient ConnectPoint port;

        Exhausted(ConnectPoint port) {
            super(port.toString());
            this.port = port;
        }

        public ConnectPoint port() {
            return port;
        }
    }
}
