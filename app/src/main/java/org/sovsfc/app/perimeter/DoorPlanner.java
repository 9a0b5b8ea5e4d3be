package org.sovsfc.app.perimeter;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.steering.Traffic;
import org.sovsfc.app.store.Caution;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.traffic.Flow;

/**
 * Settles what becomes of the frames at a door that may be another chain's as well. A fragment shows no ports, an ICMP
 * error does not show what it is about, and a MAC address does not show whose IP address is behind it. Such frames are
 * dropped, unless this chain's route would do for every chain that they may belong to.
 */
final class DoorPlanner {
    private final Door door;
    private final List<Door> others;
    private final Function<Door, String> names;
    private final Network network;
    private final Set<Caution> cautions = new LinkedHashSet<>();

    /** Takes the outlines of the door and of all at its port. */
    DoorPlanner(Door door, Collection<Door> atPort, Function<Door, String> names, Network network) {
        this.door = door;
        this.others = atPort.stream().filter(other -> !other.equals(door) && other.vlan().equals(door.vlan()))
                .collect(Collectors.toList());
        this.names = names;
        this.network = network;
    }

    DoorPlan plan() {
        List<Traffic> byMac = door.byMac();
        List<Integer> bits = byMac.stream().map(this::macBits).collect(Collectors.toList());
        Set<Integer> gated = IntStream.range(0, byMac.size()).boxed()
                .filter(i -> door.blindToAddresses() && !shadows(byMac.get(i), bits.get(i)))
                .collect(Collectors.toSet());
        List<Traffic> fenced = door.errors().stream().filter(this::needsErrorFence).collect(Collectors.toList());
        List<Traffic> errorGates = carriedIcmp().filter(icmp -> needsErrorGate(icmp, fenced) && mayCarryErrors(icmp))
                .collect(Collectors.toList());
        List<Traffic> fragmentGates = fragmentGates();
        warnOfFragments();
        boolean answers = door.arrival() == Hop.Arrival.TRANSPARENT && others.stream().allMatch(other ->
                other.leadsWhere(door) || door.byAddress().stream().noneMatch(other::claimsSomeOf));
        return DoorPlan.of(bits, gated, fenced, errorGates, fragmentGates, answers, List.copyOf(cautions));
    }

    /**
     * Rules on MAC addresses lie where their IP bits put them, so that a chain which names an address keeps it. But a
     * host's new address must not fall to a wider chain around this one. Protocols and ports play no part, so that
     * chains between the same addresses keep their order.
     */
    private int macBits(Traffic traffic) {
        int bits = traffic.addressBits();
        for (Door other : others) {
            if (other.enclosesAddressesOf(door)) {
                boolean wider = !door.enclosesAddressesOf(other);
                Stream<Traffic> below = wider ? other.claims() : other.byMac().stream().filter(any -> !sameMacs(other));
                bits = Math.max(bits, below.filter(each -> each.icmp().overlaps(traffic.icmp()))
                        .mapToInt(each -> each.addressBits() + (wider ? 1 : 0)).max().orElse(0));
            }
        }
        int own = door.byAddress().stream().filter(traffic::overlaps).mapToInt(Traffic::addressBits).min()
                .orElse(traffic.flow().src().address().length * 2 * Byte.SIZE);
        return Math.max(traffic.addressBits(), Math.min(bits, own - 1));
    }

    private boolean sameMacs(Door other) {
        Function<Door, Set<Traffic>> shape = each -> each.byMac().stream().map(Traffic::icmp)
                .collect(Collectors.toSet());
        return shape.apply(other).equals(shape.apply(door));
    }

    /** Whether a gate would take frames from a chain that is neither wider nor narrower. */
    private boolean shadows(Traffic traffic, int bits) {
        return others.stream().anyMatch(other -> other.claims().anyMatch(theirs ->
                theirs.addressBits() <= bits + door.portBits() && theirs.overlaps(traffic))
                && !other.enclosesAddressesOf(door) && !door.enclosesAddressesOf(other));
    }

    /** What a VNF sends is dropped anyway, unless some gate takes it. A chain that claims its errors has a fence. */
    private boolean needsErrorFence(Traffic icmp) {
        if (door.arrival() != Hop.Arrival.ENDPOINT) {
            return others.stream().anyMatch(other -> other.claimsSomeOf(icmp));
        }
        return !door.claimsAllOf(icmp) || others.stream().anyMatch(other -> other.claimsSomeOf(icmp)
                && (door.enclosesAddressesOf(other) || !other.enclosesAddressesOf(door)));
    }

    private Stream<Traffic> carriedIcmp() {
        Stream<Traffic> icmp = !door.errors().isEmpty() ? door.errors().stream()
                : door.claims().map(Traffic::icmp).distinct().filter(door::claimsAllOf);
        return icmp.filter(each -> door.hop().isPresent() && (door.blindToAddresses() || each.to().isEmpty()));
    }

    private boolean needsErrorGate(Traffic icmp, List<Traffic> fenced) {
        return fenced.contains(icmp) || !door.claimsAllOf(icmp) || others.stream().anyMatch(other ->
                other.errors().stream().anyMatch(theirs -> theirs.overlaps(icmp) && !other.claimsAllOf(theirs)));
    }

    private boolean mayCarryErrors(Traffic icmp) {
        Optional<Door> against = others.stream().filter(other ->
                other.errors().stream().anyMatch(icmp::overlaps)
                        && !(other.leadsWhere(door) && door.policy().keepsZonesOf(other.policy(), network))
                || other.claimsSomeOf(icmp) && !(door.claimsAllOf(icmp) && other.encloses(door))
                        && !mayCarry(door, other)).findFirst();
        against.filter(other -> icmp.to().isEmpty())
                .ifPresent(other -> cautions.add(Caution.of(Caution.Kind.LOSES_ERRORS, names.apply(other))));
        return against.isEmpty();
    }

    private List<Traffic> fragmentGates() {
        if (door.arrival() != Hop.Arrival.ENDPOINT || !door.admitted()) {
            return List.of();
        }
        return others.stream().flatMap(other -> takenFragments(door, other)).distinct().filter(fragments -> {
            Optional<Door> against = others.stream().filter(other -> (fencesFragments(other, fragments)
                    || other.claimsSomeOf(fragments) && !other.encloses(door)) && !mayCarry(door, other)).findFirst();
            against.ifPresent(other -> cautions.add(Caution.of(Caution.Kind.LOSES_FRAGMENTS, names.apply(other))));
            return against.isEmpty();
        }).collect(Collectors.toList());
    }

    private void warnOfFragments() {
        others.stream().filter(other -> door.arrival() == Hop.Arrival.ENDPOINT && other.admitted()
                        && takenFragments(other, door).findAny().isPresent() && !mayCarry(other, door))
                .forEach(other -> cautions.add(Caution.of(Caution.Kind.DROPS_FRAGMENTS, names.apply(other))));
    }

    /** The kinds of fragment that one chain would carry but for the fences of a narrower one. */
    private static Stream<Traffic> takenFragments(Door wide, Door narrow) {
        return wide.byAddress().stream().filter(own -> !own.flow().hasPorts()).flatMap(own ->
                narrow.byAddress().stream().flatMap(theirs -> theirs.fragments().stream()).filter(own::contains)
                        .map(Traffic::flow).map(fenced -> own.with(Flow.of(own.flow().src(), own.flow().dst(),
                                fenced.proto(), fenced.sport(), fenced.dport()))));
    }

    private static boolean fencesFragments(Door other, Traffic fragments) {
        return other.claims().flatMap(theirs -> theirs.fragments().stream()).anyMatch(fragments::overlaps);
    }

    private boolean mayCarry(Door carrier, Door owner) {
        return owner.admitted() && owner.leadsWhere(carrier) && carrier.policy().keepsAllOf(owner.policy(), network);
    }
}
