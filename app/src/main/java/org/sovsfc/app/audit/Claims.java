package org.sovsfc.app.audit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.audit.Stake.Ground;
import org.sovsfc.app.network.AttachedVnf;
import org.sovsfc.app.store.StoredChain;

/** Which chains have a say in the packets that come in at each port, and whose say counts, as one chain sees it. */
final class Claims {
    private final StakeIndex index;
    private final ChainMemo audited;
    private final ChainStakes own;
    private final Footprint footprint;

    Claims(StakeIndex index, ChainMemo audited, Footprint footprint) {
        this.index = index;
        this.audited = audited;
        this.own = index.of(audited);
        this.footprint = footprint;
    }

    /** The audited chain's, as {@link ChainStakes#claims} has them. */
    List<Claim> all() {
        return own.claims();
    }

    List<AttachedVnf> attachedVnfs() {
        return own.attachedVnfs();
    }

    /** The tags that some chain has for its own at this port. */
    Headers namedVlans(ConnectPoint port) {
        footprint.claims().add(port, Sketch.POINT);
        return index.namedVlans(port);
    }

    /** What is left of a claim at a port once narrower chains have taken theirs. */
    Headers own(Claim claim, ConnectPoint port) {
        Headers contested = claim.byAddress().isEmpty() ? claim.all() : claim.byAddress();
        long[] cover = Sketch.of(contested);
        footprint.claims().add(port, cover);
        Headers left = claim.all();
        for (ChainMemo chain : index.claiming(port, cover)) {
            for (Stake other : chain == audited ? List.<Stake>of() : index.of(chain).stakes()) {
                if (other.ground() != Ground.SUSPECTED && other.port().equals(port) && !other.givesWay()
                        && other.headers().mayOverlap(contested)
                        && other.claim().sender().vlan().equals(claim.sender().vlan())
                        && yields(claim, claim.isCarriedAt(port), other)) {
                    left = left.minus(other.headers());
                }
            }
        }
        return left;
    }

    /** Hosts that move can make claims equal or crossing. Then the traffic is that of the chain which carries it. */
    private static boolean yields(Claim claim, boolean carried, Stake other) {
        if (!claim.byAddress().isEmpty() && !other.claim().byAddress().isEmpty()
                && !claim.byAddress().overlaps(other.claim().byAddress())) {
            return false;
        }
        boolean narrower = claim.encloses(other.claim());
        return narrower != other.claim().encloses(claim) ? narrower : !carried && other.ground() == Ground.CARRIED;
    }

    /**
     * Whether an entry serves another chain rather than this one, so that the audit of that chain answers for all
     * that it takes. Frames that are this chain's only by a MAC address may go that way, unless the other is wider.
     */
    boolean servesAnother(Entry entry, Claim claim, ConnectPoint port) {
        for (Stake stake : own.stakes()) {
            if (stake.surrounds(entry, port)) {
                return false;
            }
        }
        for (ChainMemo chain : index.around(entry, port)) {
            for (Stake stake : index.of(chain).stakes()) {
                if (stake.surrounds(entry, port) && !stake.failsOpen() && !stake.claim().encloses(claim)) {
                    footprint.witness(chain.stakes());
                    return true;
                }
            }
        }
        footprint.stakes().add(port, entry.sketch());
        return false;
    }

    /** The other chains for which an entry that drops some of this one's traffic may be a fence. */
    Set<String> fencing(Entry entry, Claim claim, ConnectPoint port) {
        footprint.stakes().add(port, entry.sketch());
        Headers matched = Headers.of(entry.cube());
        return index.around(entry, port).stream().filter(chain -> chain != audited)
                .flatMap(chain -> index.of(chain).stakes().stream()).filter(stake -> stake.surrounds(entry, port))
                .filter(stake -> stake.ground() == Ground.SUSPECTED || !stake.claim().encloses(claim)
                        && (stake.claim().otherPorts().contains(port) || stake.claim().byMac().contains(matched)))
                .map(stake -> stake.claim().chain().id()).collect(Collectors.toCollection(TreeSet::new));
    }

    /**
     * A chain that passes the test and has a stake in some of these packets. This leaves no footprint, so ask only on
     * the way to a finding, after which no result is used again.
     */
    Optional<StoredChain> concerned(ConnectPoint port, Headers headers, Predicate<StoredChain> test) {
        return index.concerned(port, Sketch.of(headers)).stream().filter(chain -> test.test(chain.chain()))
                .filter(chain -> index.of(chain).stakes().stream()
                        .anyMatch(stake -> stake.port().equals(port) && stake.headers().mayOverlap(headers)))
                .findFirst().map(ChainMemo::chain);
    }
}
