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
import org.sovsfc.app.store.OverlapWarning;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.traffic.Flow;

/**
 * Settles what becomes of the frames at an entry point that may be another chain's as well. A fragment shows no ports,
 * an ICMP error does not show what it is about, and a MAC address does not show whose IP address is behind it. Such
 * frames are dropped, unless this chain's route would do for every chain that they may belong to.
 */
final class EntryPlanner {
    private final EntryPoint point;
    private final List<EntryPoint> others;
    private final Function<EntryPoint, String> names;
    private final Network network;
    private final Set<OverlapWarning> cautions = new LinkedHashSet<>();

    /** Takes the outlines of the entry point and of all at its port. */
    EntryPlanner(EntryPoint point, Collection<EntryPoint> atPort, Function<EntryPoint, String> names, Network network) {
        this.point = point;
        this.others = atPort.stream().filter(other -> !other.equals(point) && other.vlan().equals(point.vlan()))
                .collect(Collectors.toList());
        this.names = names;
        this.network = network;
    }

    EntryPlan plan() {
        List<Traffic> byMac = point.byMac();
        List<Integer> bits = byMac.stream().map(this::macBits).collect(Collectors.toList());
        Set<Integer> gated = IntStream.range(0, byMac.size()).boxed()
                .filter(i -> point.takesUnlistedAddresses() && !shadows(byMac.get(i), bits.get(i)))
                .collect(Collectors.toSet());
        List<Traffic> fenced = point.errors().stream().filter(this::needsErrorFence).collect(Collectors.toList());
        List<Traffic> errorGates = carriedIcmp().filter(icmp -> needsErrorGate(icmp, fenced) && mayCarryErrors(icmp))
                .collect(Collectors.toList());
        List<Traffic> fragmentGates = fragmentGates();
        warnOfFragments();
        boolean answers = point.arrival() == Hop.Arrival.TRANSPARENT && others.stream().allMatch(other ->
                other.leadsWhere(point) || point.byAddress().stream().noneMatch(other::claimsSomeOf));
        return EntryPlan.of(bits, gated, fenced, errorGates, fragmentGates, answers, List.copyOf(cautions));
    }

    /**
     * Rules on MAC addresses lie where their IP bits put them, so that a chain which names an address keeps it. But a
     * host's new address must not fall to a wider chain around this one. Protocols and ports play no part, so that
     * chains between the same addresses keep their order.
     */
    private int macBits(Traffic traffic) {
        int bits = traffic.addressBits();
        for (EntryPoint other : others) {
            if (other.enclosesAddressesOf(point)) {
                boolean wider = !point.enclosesAddressesOf(other);
                Stream<Traffic> below = wider ? other.claims() : other.byMac().stream().filter(any -> !sameMacs(other));
                bits = Math.max(bits, below.filter(each -> each.icmp().overlaps(traffic.icmp()))
                        .mapToInt(each -> each.addressBits() + (wider ? 1 : 0)).max().orElse(0));
            }
        }
        int own = point.byAddress().stream().filter(traffic::overlaps).mapToInt(Traffic::addressBits).min()
                .orElse(traffic.flow().src().address().length * 2 * Byte.SIZE);
        return Math.max(traffic.addressBits(), Math.min(bits, own - 1));
    }

    private boolean sameMacs(EntryPoint other) {
        Function<EntryPoint, Set<Traffic>> shape = each -> each.byMac().stream().map(Traffic::icmp)
                .collect(Collectors.toSet());
        return shape.apply(other).equals(shape.apply(point));
    }

    /** Whether a gate would take frames from a chain that is neither wider nor narrower. */
    private boolean shadows(Traffic traffic, int bits) {
        return others.stream().anyMatch(other -> other.claims().anyMatch(theirs ->
                theirs.addressBits() <= bits + point.portBits() && theirs.overlaps(traffic))
                && !other.enclosesAddressesOf(point) && !point.enclosesAddressesOf(other));
    }

    /** What a VNF sends is dropped anyway, unless some gate takes it. A chain that claims its errors has a fence. */
    private boolean needsErrorFence(Traffic icmp) {
        if (point.arrival() != Hop.Arrival.ENDPOINT) {
            return others.stream().anyMatch(other -> other.claimsSomeOf(icmp));
        }
        return !point.claimsAllOf(icmp) || others.stream().anyMatch(other -> other.claimsSomeOf(icmp)
                && (point.enclosesAddressesOf(other) || !other.enclosesAddressesOf(point)));
    }

    private Stream<Traffic> carriedIcmp() {
        Stream<Traffic> icmp = !point.errors().isEmpty() ? point.errors().stream()
                : point.claims().map(Traffic::icmp).distinct().filter(point::claimsAllOf);
        return icmp.filter(each -> point.hop().isPresent() && (point.takesUnlistedAddresses() || each.to().isEmpty()))
                .filter(this::isKnownOnTheWay);
    }

    /** On the way to a NAT the route knows only that address. Behind a routed VNF another route would take the rest. */
    private boolean isKnownOnTheWay(Traffic traffic) {
        return point.toNat().isEmpty()
                || point.toNat().stream().anyMatch(replies -> replies.flow().dst().contains(traffic.flow().dst()));
    }

    private boolean needsErrorGate(Traffic icmp, List<Traffic> fenced) {
        return fenced.contains(icmp) || !point.claimsAllOf(icmp) || others.stream().anyMatch(other ->
                other.errors().stream().anyMatch(theirs -> theirs.overlaps(icmp) && !other.claimsAllOf(theirs)));
    }

    private boolean mayCarryErrors(Traffic icmp) {
        Optional<EntryPoint> against = others.stream().filter(other ->
                other.errors().stream().anyMatch(icmp::overlaps)
                        && (!(other.leadsWhere(point) && point.policy().keepsZonesOf(other.policy(), network))
                        || point.claimsAllOf(icmp) && skipsAFunctionOf(other))
                || other.claimsSomeOf(icmp) && !(point.claimsAllOf(icmp) && other.encloses(point))
                        && !mayCarry(point, other)).findFirst();
        against.filter(other -> icmp.to().isEmpty())
                .ifPresent(other -> cautions.add(OverlapWarning.of(OverlapWarning.Kind.LOSES_ERRORS,
                        names.apply(other))));
        return against.isEmpty();
    }

    /** An error may have any source address, so behind a routed VNF the other chain's can look like this one's own. */
    private boolean skipsAFunctionOf(EntryPoint other) {
        return other.functionsBehind() > 0
                && !point.policy().passesRestOf(other.policy(), point.functionsBehind(), other.functionsBehind());
    }

    private List<Traffic> fragmentGates() {
        if (point.arrival() != Hop.Arrival.ENDPOINT || !point.admitted()) {
            return List.of();
        }
        return others.stream().flatMap(other -> takenFragments(point, other).filter(this::isKnownOnTheWay))
                .distinct().filter(this::mayCarryFragments).collect(Collectors.toList());
    }

    private boolean mayCarryFragments(Traffic fragments) {
        Optional<EntryPoint> against = others.stream().filter(other -> (fencesFragments(other, fragments)
                || other.claimsSomeOf(fragments) && !other.encloses(point)) && !mayCarry(point, other)).findFirst();
        against.ifPresent(other ->
                cautions.add(OverlapWarning.of(OverlapWarning.Kind.LOSES_FRAGMENTS, names.apply(other))));
        return against.isEmpty();
    }

    private void warnOfFragments() {
        others.stream().filter(other -> point.arrival() == Hop.Arrival.ENDPOINT && other.admitted()
                        && takenFragments(other, point).findAny().isPresent() && !mayCarry(other, point))
                .forEach(other -> cautions.add(OverlapWarning.of(OverlapWarning.Kind.DROPS_FRAGMENTS,
                        names.apply(other))));
    }

    /** The kinds of fragment that one chain would carry but for the fences of a narrower one. */
    private static Stream<Traffic> takenFragments(EntryPoint wide, EntryPoint narrow) {
        return wide.withoutPortMatch().isEmpty() ? Stream.empty() : wide.withoutPortMatch().stream().flatMap(own ->
                narrow.byAddress().stream().flatMap(theirs -> theirs.fragments().stream()).filter(own::contains)
                        .map(Traffic::flow).map(fenced -> own.with(Flow.of(own.flow().src(), own.flow().dst(),
                                fenced.proto(), fenced.sport(), fenced.dport()))));
    }

    private static boolean fencesFragments(EntryPoint other, Traffic fragments) {
        return other.claims().flatMap(theirs -> theirs.fragments().stream()).anyMatch(fragments::overlaps);
    }

    private boolean mayCarry(EntryPoint carrier, EntryPoint owner) {
        return owner.admitted() && owner.leadsWhere(carrier) && carrier.policy().keepsAllOf(owner.policy(), network)
                && carrier.policy().passesRestOf(owner.policy(), carrier.functionsBehind(), owner.functionsBehind());
    }
}
