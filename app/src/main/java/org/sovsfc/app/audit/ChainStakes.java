package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.app.audit.Stake.Ground;
import org.sovsfc.app.network.AttachedVnf;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.store.StoredChain;

/** One chain's claims, and its stakes at every port. A chain whose ends are unknown has none. */
final class ChainStakes {
    private final List<Claim> claims = new ArrayList<>();
    private final List<Stake> stakes = new ArrayList<>();
    private final List<AttachedVnf> attachedVnfs;

    ChainStakes(TopologySnapshot topology, StoredChain chain) {
        attachedVnfs = chain.placement().stream().flatMap(at -> at.embedding().allVnfs().stream())
                .map(topology.attachedVnfs()::get).filter(Objects::nonNull).collect(Collectors.toList());
        if (chain.ends().isPresent()) {
            add(chain);
        }
    }

    /** Whether two forms of a chain have the same claims and stakes in one network. */
    static boolean alike(StoredChain a, StoredChain b) {
        return a.request().equals(b.request()) && a.ends().equals(b.ends()) && a.placement().equals(b.placement())
                && a.outbid() == b.outbid() && a.sourceWhereabouts().equals(b.sourceWhereabouts())
                && a.destinationWhereabouts().equals(b.destinationWhereabouts());
    }

    private void add(StoredChain chain) {
        Claim requests = Claim.of(chain, false);
        Optional<Claim> replies = Optional.of(chain).filter(it -> it.ends().orElseThrow().symmetric())
                .map(it -> Claim.of(it, true));
        Headers passing = requests.all();
        Headers translated = requests.byAddress();
        for (AttachedVnf attachedVnf : attachedVnfs) {
            Headers entering = passing;
            passing = VnfEffects.translated(attachedVnf.vnf(), passing);
            translated = VnfEffects.translated(attachedVnf.vnf(), translated);
            if (attachedVnf.vnf().routed()) {
                Headers both = replies.isPresent() ? entering.or(passing).or(entering.or(passing).reversed())
                        : entering.or(passing);
                Headers suspected = errorsToSenders(both).or(Protocols.fragmentsOf(both));
                attachedVnf.ports().forEach(port -> stakes.add(Stake.of(port, requests, Ground.SUSPECTED, suspected)));
            }
        }
        claims.add(requests);
        addErrors(requests, passing.or(requests.all()));
        if (replies.isPresent()) {
            claims.add(replies.get());
            addErrors(replies.get(), replies.get().all());
            Headers answers = translated.renamed(Cube::mirrored).minus(replies.get().byAddress());
            if (!answers.isEmpty()) {
                claims.add(replies.get().with(answers));
            }
        }
        claims.forEach(this::add);
    }

    private void add(Claim claim) {
        Stream.concat(claim.sender().port().stream(), claim.otherPorts().stream()).forEach(port -> {
            stakes.add(Stake.of(port, claim, claim.isCarriedAt(port) ? Ground.CARRIED : Ground.HELD_BACK, claim.all()));
            stakes.add(Stake.of(port, claim, Ground.SUSPECTED, claim.fragments()));
        });
    }

    private void addErrors(Claim claim, Headers arriving) {
        Optional<ConnectPoint> far = claim.receiver().port();
        far.ifPresent(port -> stakes.add(Stake.of(port, claim, Ground.SUSPECTED, errorsToSenders(arriving))));
    }

    private static Headers errorsToSenders(Headers packets) {
        return Protocols.errorsAbout(packets.keep(Field.ETH_TYPE, Field.ETH_SRC, Field.SRC, Field.SRC_LOW));
    }

    /** Its requests; then, if it is symmetric, its replies; and last those to the addresses of its NAT. */
    List<Claim> claims() {
        return claims;
    }

    List<Stake> stakes() {
        return stakes;
    }

    List<AttachedVnf> attachedVnfs() {
        return attachedVnfs;
    }
}
