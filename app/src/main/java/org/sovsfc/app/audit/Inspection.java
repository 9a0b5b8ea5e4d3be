package org.sovsfc.app.audit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.api.Finding;
import org.sovsfc.api.Finding.Kind;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.app.audit.IngressTraffic.Duty;
import org.sovsfc.app.network.AttachedVnf;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.store.StoredChain;

/** Works out everything that may enter the network for one chain, and has each kind of it traced. */
final class Inspection {
    private static final Headers ANY = Headers.of(Cube.ALL);
    private static final Headers UNTAGGED = Headers.of(Cube.onVlan(OptionalInt.empty()));
    /** 802.1Q counts a frame with a priority tag as untagged. */
    private static final Headers NO_VLAN = UNTAGGED.or(Headers.of(Cube.onVlan(OptionalInt.of(0))));
    private static final Headers ANY_VLAN = UNTAGGED.or(Headers.of(Cube.singlyTagged()));

    private final PortPeers portPeers;
    private final TopologySnapshot topology;
    private final Claims claims;
    private final Tables tables;
    private final Headers appTags;
    private final Predicate<StoredChain> changing;
    private final StoredChain chain;
    private final ChainAudit audit;
    private final VnfEffects vnfs = new VnfEffects();

    Inspection(PortPeers portPeers, Claims claims, Tables tables, Headers appTags, Predicate<StoredChain> changing,
               StoredChain chain) {
        this.portPeers = portPeers;
        this.topology = portPeers.topology();
        this.claims = claims;
        this.tables = tables;
        this.appTags = appTags;
        this.changing = changing;
        this.chain = chain;
        this.audit = new ChainAudit(chain);
    }

    ChainAudit run() {
        List<Claim> own = claims.all();
        if (own.isEmpty()) {
            audit.found(Finding.of(Kind.UNREADABLE, "it is not known where its traffic enters"));
            return audit;
        }
        if (chain.ends().orElseThrow().lacksAddress()) {
            audit.found(Finding.of(Kind.UNREADABLE, "one of its hosts is known only by its MAC address"));
        }
        try {
            Headers arrived = follow(own.get(0), ANY);
            // Only replies to what has arrived are sure to be wanted: a NAT knows what to do with no others.
            boolean translated = claims.attachedVnfs().stream().anyMatch(each -> each.vnf().nat().isPresent());
            Headers expected = translated ? arrived.reversed() : ANY;
            own.stream().skip(1).forEach(replies -> follow(replies, expected));
            own.stream().limit(2).forEach(this::followErrorsFromVnfs);
        } catch (Headers.TooIntricate e) {
            audit.found(Finding.of(Kind.UNREADABLE, "the tables split its traffic into too many parts to follow"));
        }
        return audit;
    }

    /** Follows a claim from every port, and returns what arrives of that which has to. */
    private Headers follow(Claim claim, Headers expected) {
        Headers arrived = Headers.NONE;
        Optional<ConnectPoint> port = claim.sender().port();
        if (port.isEmpty()) {
            audit.found(Finding.of(Kind.UNREADABLE, "it is not known where its "
                    + (claim.replies() ? "replies enter" : "traffic enters")));
        } else if (chain.placement().isPresent()) {
            arrived = followCarried(claim, port.get(), expected);
        } else {
            followHeldBack(claim, port.get());
        }
        // What leaves a VNF is no host's, and the chain's own traffic does so.
        claim.otherPorts().stream().filter(other -> topology.vnfAt(other).isEmpty())
                .forEach(other -> followHeldBack(claim, other));
        return arrived;
    }

    private Headers followCarried(Claim claim, ConnectPoint port, Headers expected) {
        End sender = claim.sender();
        Headers own = sendable(claims.own(claim, port), sender, port);
        Headers plain = claim.byAddress().and(sender.vlan().isPresent() ? ANY : chain.compact() ? UNTAGGED : NO_VLAN)
                .and(mac(Field.ETH_SRC, sender)).and(mac(Field.ETH_DST, claim.receiver()));
        Headers owed = own.and(plain).and(expected);
        Headers arrived = trace(IngressTraffic.of(claim, noun(claim), port, owed, ANY, Duty.ARRIVE));
        Headers others = trace(IngressTraffic.of(claim, noun(claim), port, own.minus(expected == ANY ? plain : owed),
                claim.byAddress(), Duty.ARRIVE_OR_DROP));
        followDisguised(claim, port, Duty.ARRIVE_OR_DROP);
        claim.receiver().port().ifPresent(far -> followErrors(claim, far, arrived, others));
        return arrived;
    }

    private void followHeldBack(Claim claim, ConnectPoint port) {
        trace(IngressTraffic.of(claim, noun(claim), port, sendable(claims.own(claim, port), claim.sender(), port),
                claim.byAddress(), Duty.DROP));
        followDisguised(claim, port, Duty.DROP);
    }

    /** Follows the packets in which a switch cannot read all that the chain matches on. */
    private void followDisguised(Claim claim, ConnectPoint port, Duty duty) {
        End sender = claim.sender();
        trace(IngressTraffic.of(claim, "fragments", port, sendable(claim.fragments(), sender, port),
                claim.byAddress().keep(Field.ETH_TYPE, Field.SRC, Field.SRC_LOW, Field.DST, Field.DST_LOW), duty));
        trace(IngressTraffic.of(claim, "frames with stacked tags", port,
                sendable(Protocols.STACKED_TAGS.and(mac(Field.ETH_SRC, sender)), sender, port), ANY, duty));
    }

    /**
     * An error comes from the address that the packet went to; from a whole host, with its MAC address and any IP
     * address. Behind a switch port or a subnet's router it may come from any router on the way.
     */
    private void followErrors(Claim claim, ConnectPoint far, Headers plain, Headers others) {
        Ends ends = chain.ends().orElseThrow();
        End receiver = claim.receiver();
        Optional<MacAddress> wholeHost = claim.replies() ? ends.sourceMac(chain.request())
                : ends.destinationMac(chain.request());
        Headers direct = Protocols.errorsAbout(plain).forget(Field.ETH_SRC, Field.ETH_DST);
        Headers fromAnywhere = direct.forget(Field.SRC, Field.SRC_LOW);
        boolean network = !receiver.host() || (claim.replies() ? ends.match().src() : ends.match().dst()).isPresent();
        Headers certain = wholeHost.isPresent() ? fromAnywhere.and(mac(Field.ETH_SRC, receiver))
                : network ? fromAnywhere : direct;
        Headers errors = certain.or(Protocols.errorsAbout(others)
                .and(wholeHost.isPresent() ? mac(Field.ETH_SRC, receiver) : Cube.ALL));
        trace(IngressTraffic.of(claim, "ICMP errors", far, sendable(errors, receiver, far), certain,
                Duty.RETURN_OR_DROP));
    }

    private void followErrorsFromVnfs(Claim claim) {
        vnfs.seen(claim.replies()).forEach((name, seen) -> {
            AttachedVnf attachedVnf = topology.attachedVnfs().get(name);
            if (attachedVnf.vnf().routed()) {
                Headers errors = Protocols.errorsAbout(seen.keep(Field.ETH_TYPE, Field.SRC, Field.SRC_LOW))
                        .and(UNTAGGED).and(Cube.ALL.with(Field.ETH_SRC, attachedVnf.mac().orElseThrow().toLong()));
                attachedVnf.ports().forEach(port ->
                        trace(IngressTraffic.of(claim, "ICMP errors of " + name, port, errors, ANY,
                                Duty.RETURN_OR_DROP)));
            }
        });
    }

    /** The frames with these headers that an end may send at a port: with every tag that leaves them the chain's. */
    private Headers sendable(Headers headers, End sender, ConnectPoint port) {
        if (headers.isEmpty()) {
            return headers;
        }
        Headers tags = sender.vlan().isPresent() ? Headers.of(Cube.onVlan(sender.vlan()))
                : ANY_VLAN.minus(claims.namedVlans(port));
        // On a trunk, the app's tags mark traffic that is already in a chain.
        Headers frames = headers.and(topology.isEdge(port) ? tags : tags.minus(appTags));
        if (!sender.host()) {
            return frames;
        }
        Stream<Cube> toItself = Stream.concat(sender.addresses().stream().map(own -> Cube.addressed(Field.DST, own)),
                sender.mac().stream().map(own -> Cube.ALL.with(Field.ETH_DST, own.toLong())));
        return frames.minus(Headers.of(toItself));
    }

    private static Cube mac(Field field, End end) {
        return end.mac().filter(mac -> end.host()).map(mac -> Cube.ALL.with(field, mac.toLong())).orElse(Cube.ALL);
    }

    private static String noun(Claim claim) {
        return claim.replies() ? "replies" : "requests";
    }

    private Headers trace(IngressTraffic traffic) {
        if (traffic.headers().isEmpty()) {
            return Headers.NONE;
        }
        return new Trace(portPeers, claims, tables, audit, vnfs, traffic)
                .follow(() -> Optional.of(chain).filter(changing)
                .or(() -> claims.concerned(traffic.port(), traffic.headers(), changing))
                .map(each -> Finding.of(Kind.CHANGING, "the rules of " + each.id() + " are being changed")));
    }
}
