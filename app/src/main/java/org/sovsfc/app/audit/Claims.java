package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.app.network.AttachedVnf;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.store.StoredChain;

/** Which chains have a say in the packets that come in at each port, and whose say counts. */
final class Claims {
    private final TopologySnapshot topology;
    private final Map<String, List<Claim>> byChain = new HashMap<>();
    private final Map<ConnectPoint, List<Stake>> stakes = new HashMap<>();
    private final Map<ConnectPoint, CubeIndex<Stake>> indexes = new HashMap<>();
    private final Map<ConnectPoint, Headers> namedVlans = new HashMap<>();
    private final Map<ConnectPoint, Map<Entry, List<Stake>>> stakesAround = new HashMap<>();

    /** Why packets concern a chain. */
    private enum Ground {
        /** They are its traffic, at the port where that is carried from. */
        CARRIED,
        /** They are its traffic, and to be dropped here. */
        HELD_BACK,
        /** They may be fragments of its packets, or errors about them. */
        SUSPECTED
    }

    private static final class Stake {
        private final Claim claim;
        private final Ground ground;
        private final Headers headers;

        Stake(Claim claim, Ground ground, Headers headers) {
            this.claim = claim;
            this.ground = ground;
            this.headers = headers;
        }

        boolean isOf(Claim other) {
            return claim.chain() == other.chain();
        }
    }

    Claims(TopologySnapshot topology, List<StoredChain> chains) {
        this.topology = topology;
        chains.stream().filter(chain -> chain.ends().isPresent()).forEach(this::add);
    }

    private void add(StoredChain chain) {
        Claim requests = Claim.of(chain, false);
        Optional<Claim> replies = Optional.of(chain).filter(it -> it.ends().orElseThrow().symmetric())
                .map(it -> Claim.of(it, true));
        Headers passing = requests.all();
        Headers translated = requests.byAddress();
        for (AttachedVnf attachedVnf : attachedVnfs(chain)) {
            Headers entering = passing;
            passing = VnfEffects.translated(attachedVnf.vnf(), passing);
            translated = VnfEffects.translated(attachedVnf.vnf(), translated);
            if (attachedVnf.vnf().routed()) {
                Headers both = replies.isPresent() ? entering.or(passing).or(entering.or(passing).reversed())
                        : entering.or(passing);
                Headers suspected = errorsToSenders(both).or(Protocols.fragmentsOf(both));
                attachedVnf.ports().forEach(port -> add(port, requests, Ground.SUSPECTED, suspected));
            }
        }
        List<Claim> claims = new ArrayList<>(List.of(requests));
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
        byChain.put(chain.id(), claims);
    }

    List<AttachedVnf> attachedVnfs(StoredChain chain) {
        return chain.placement().stream().flatMap(at -> at.embedding().vnfs().stream())
                .map(topology.attachedVnfs()::get)
                .filter(Objects::nonNull).collect(Collectors.toList());
    }

    private void add(Claim claim) {
        for (ConnectPoint port : ports(claim)) {
            boolean carried = claim.chain().placement().isPresent() && claim.sender().port().equals(Optional.of(port));
            add(port, claim, carried ? Ground.CARRIED : Ground.HELD_BACK, claim.all());
            add(port, claim, Ground.SUSPECTED, claim.fragments());
            claim.sender().vlan().ifPresent(id -> namedVlans.merge(port, Headers.tagged(id, id), Headers::or));
        }
    }

    private void addErrors(Claim claim, Headers arriving) {
        Headers errors = errorsToSenders(arriving);
        claim.receiver().port().ifPresent(port -> add(port, claim, Ground.SUSPECTED, errors));
    }

    private static Headers errorsToSenders(Headers packets) {
        return Protocols.errorsAbout(packets.keep(Field.ETH_TYPE, Field.ETH_SRC, Field.SRC, Field.SRC_LOW));
    }

    private void add(ConnectPoint port, Claim claim, Ground ground, Headers headers) {
        stakes.computeIfAbsent(port, key -> new ArrayList<>()).add(new Stake(claim, ground, headers));
    }

    private static List<ConnectPoint> ports(Claim claim) {
        return Stream.concat(claim.sender().port().stream(), claim.otherPorts().stream()).collect(Collectors.toList());
    }

    /** A chain's requests; then, if it is symmetric, its replies; and last those to the addresses of its NAT. */
    List<Claim> of(StoredChain chain) {
        return byChain.getOrDefault(chain.id(), List.of());
    }

    /** The tags that some chain has for its own at this port. */
    Headers namedVlans(ConnectPoint port) {
        return namedVlans.getOrDefault(port, Headers.NONE);
    }

    /** What is left of a claim at a port once narrower chains have taken theirs. */
    Headers own(Claim claim, ConnectPoint port) {
        boolean carried = claim.chain().placement().isPresent() && claim.sender().port().equals(Optional.of(port));
        Headers own = claim.all();
        for (Stake other : at(port, claim.byAddress().isEmpty() ? claim.all() : claim.byAddress())) {
            if (other.ground != Ground.SUSPECTED && !other.isOf(claim) && !failsOpen(other)
                    && other.claim.sender().vlan().equals(claim.sender().vlan()) && yields(claim, carried, other)) {
                own = own.minus(other.headers);
            }
        }
        return own;
    }

    /** Hosts that move can make claims equal or crossing. Then the traffic is that of the chain which carries it. */
    private static boolean yields(Claim claim, boolean carried, Stake other) {
        if (!claim.byAddress().isEmpty() && !other.claim.byAddress().isEmpty()
                && !claim.byAddress().overlaps(other.claim.byAddress())) {
            return false;
        }
        boolean narrower = claim.encloses(other.claim);
        return narrower != other.claim.encloses(claim) ? narrower : !carried && other.ground == Ground.CARRIED;
    }

    /**
     * Whether an entry serves another chain rather than this one, so that the audit of that chain answers for all
     * that it takes. Frames that are this chain's only by a MAC address may go that way, unless the other is wider.
     */
    boolean servesAnother(Entry entry, Claim claim, ConnectPoint port) {
        List<Stake> around = around(entry, port);
        return around.stream().noneMatch(stake -> stake.isOf(claim)) && around.stream().anyMatch(stake ->
                !failsOpen(stake) && !stake.claim.encloses(claim));
    }

    /** Such a chain has no rules, so its traffic is that of any wider chain. */
    private static boolean failsOpen(Stake stake) {
        return stake.claim.chain().placement().isEmpty() && stake.claim.chain().request().failOpen();
    }

    /** The other chains for which an entry that drops some of this one's traffic may be a fence. */
    Set<String> fencing(Entry entry, Claim claim, ConnectPoint port) {
        Headers matched = Headers.of(entry.cube());
        return around(entry, port).stream().filter(stake -> !stake.isOf(claim))
                .filter(stake -> stake.ground == Ground.SUSPECTED || !stake.claim.encloses(claim)
                        && (stake.claim.otherPorts().contains(port) || stake.claim.byMac().contains(matched)))
                .map(stake -> stake.claim.chain().id()).collect(Collectors.toCollection(TreeSet::new));
    }

    /** The stakes that take in all that an entry matches. */
    private List<Stake> around(Entry entry, ConnectPoint port) {
        return stakesAround.computeIfAbsent(port, key -> new IdentityHashMap<>()).computeIfAbsent(entry, key -> {
            Headers matched = Headers.of(entry.cube());
            return at(port, matched).stream().filter(stake -> stake.headers.cubes().stream()
                    .anyMatch(cube -> cube.contains(entry.cube()))).collect(Collectors.toList());
        });
    }

    /** A chain that passes the test and has a stake in some of these packets. */
    Optional<StoredChain> concerned(ConnectPoint port, Headers headers, Predicate<StoredChain> test) {
        return at(port, headers).stream().map(stake -> stake.claim.chain()).filter(test).findFirst();
    }

    private List<Stake> at(ConnectPoint port, Headers headers) {
        return indexes.computeIfAbsent(port, key -> new CubeIndex<>(stakes.getOrDefault(port, List.of()),
                stake -> stake.headers.cubes())).overlapping(headers.cubes());
    }
}
