package org.sovsfc.app.audit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.app.network.End;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.Prefix;

/** The packets of one direction of a chain as they enter the network, whatever their tags and their port. */
final class Claim {
    private final StoredChain chain;
    private final boolean replies;
    private final Headers byAddress;
    private final Headers byMac;
    private final Headers all;
    private final Headers fragments;

    private Claim(StoredChain chain, boolean replies, Headers byAddress, Headers byMac) {
        this.chain = chain;
        this.replies = replies;
        this.byAddress = byAddress;
        this.byMac = byMac;
        this.all = byAddress.or(byMac);
        this.fragments = Protocols.fragmentsOf(all);
    }

    /** The requests or replies of a chain whose ends are known. */
    static Claim of(StoredChain chain, boolean replies) {
        Ends ends = chain.ends().orElseThrow();
        Match match = ends.match();
        Headers from = addresses(Field.SRC, ends.source(), match.src());
        Headers to = addresses(Field.DST, ends.destination(), match.dst());
        Headers fromMac = mac(Field.ETH_SRC, ends.sourceMac(chain.request()));
        Headers toMac = mac(Field.ETH_DST, ends.destinationMac(chain.request()));
        Headers matched = Headers.of(List.of(Prefix.ANY_V4, Prefix.ANY_V6).stream()
                .map(any -> Flow.of(any, any, match.proto(), match.sport(), match.dport()))
                .collect(Collectors.toList()));
        Headers byAddress = from.and(to).and(matched);
        if (!replies) {
            return new Claim(chain, false, byAddress, byMac(from, fromMac, to, toMac).and(matched));
        }
        return new Claim(chain, true, byAddress.renamed(Cube::mirrored),
                byMac(to, toMac, from, fromMac).and(matched).renamed(Cube::mirrored));
    }

    /** A frame that does not bear a whole host's MAC address is not from that host. */
    private static Headers byMac(Headers sender, Headers senderMac, Headers receiver, Headers receiverMac) {
        return senderMac.isEmpty() ? sender.and(receiverMac) : senderMac.and(receiver.or(receiverMac));
    }

    private static Headers addresses(Field field, End end, Optional<Prefix> matched) {
        return matched.isEmpty() && !end.host() ? Protocols.IP : Headers.of(
                matched.map(List::of).orElse(end.addresses()).stream().map(prefix -> Cube.addressed(field, prefix)));
    }

    private static Headers mac(Field field, Optional<MacAddress> mac) {
        return Headers.of(mac.stream().map(address -> Cube.ALL.with(field, address.toLong())));
    }

    /** Other packets that enter where these do, and that the chain claims by their addresses. */
    Claim with(Headers otherAddresses) {
        return new Claim(chain, replies, otherAddresses, Headers.NONE);
    }

    StoredChain chain() {
        return chain;
    }

    boolean replies() {
        return replies;
    }

    End sender() {
        return replies ? chain.ends().orElseThrow().destination() : chain.ends().orElseThrow().source();
    }

    End receiver() {
        return replies ? chain.ends().orElseThrow().source() : chain.ends().orElseThrow().destination();
    }

    /** The ports at which the sender has been, or is said to be, other than the one at which it is believed to be. */
    List<ConnectPoint> otherPorts() {
        return (replies ? chain.destinationWhereabouts() : chain.sourceWhereabouts()).otherPorts().stream()
                .filter(port -> !sender().port().equals(Optional.of(port))).collect(Collectors.toList());
    }

    /** Whether its chain has an embedding that starts there. */
    boolean isCarriedAt(ConnectPoint port) {
        return chain.placement().isPresent() && sender().port().equals(Optional.of(port));
    }

    /** What it claims by the IP addresses of both ends. */
    Headers byAddress() {
        return byAddress;
    }

    /** What it claims because one end or both are whole hosts. This overlaps {@link #byAddress}. */
    Headers byMac() {
        return byMac;
    }

    Headers all() {
        return all;
    }

    /** The fragments that may be its own, although they do not fit its match. */
    Headers fragments() {
        return fragments;
    }

    /** Whether it takes in all of the other's packets, going by addresses where both have any. */
    boolean encloses(Claim other) {
        return byAddress.isEmpty() || other.byAddress.isEmpty() ? all.contains(other.all)
                : byAddress.contains(other.byAddress);
    }
}
