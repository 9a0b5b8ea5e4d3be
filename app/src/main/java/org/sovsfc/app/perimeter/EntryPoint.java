package org.sovsfc.app.perimeter;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.steering.Traffic;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.PortRange;

/**
 * A port at which frames that concern a chain come in without its tag, all bound for one of its ends: the port of the
 * other end, or that of a VNF.
 */
@AutoValue
abstract class EntryPoint {
    private static final PortRange SOME_PORT = PortRange.of(0, 0);

    abstract ConnectPoint port();

    abstract OptionalInt vlan();

    abstract Hop.Arrival arrival();

    /** What the chain claims here by IP address. Nothing against the direction of a one-way chain. */
    abstract List<Traffic> byAddress();

    /** The replies that it claims at the address of its NAT. */
    abstract List<Traffic> toNat();

    /** What it claims by its hosts' MAC addresses. */
    abstract List<Traffic> byMac();

    /** The ICMP traffic among which are the errors about its packets. */
    abstract List<Traffic> errors();

    abstract Optional<ConnectPoint> farPort();

    abstract OptionalInt farVlan();

    abstract Policy policy();

    abstract boolean admitted();

    /** Whether its route carries any addresses. */
    abstract boolean takesUnlistedAddresses();

    abstract int portBits();

    abstract boolean replies();

    abstract int way();

    /** The hop of that way of its route that starts here. */
    abstract OptionalInt hop();

    /** How many functions the chain's own packets have passed when they come in here from a routed VNF; else 0. */
    abstract int functionsBehind();

    Stream<Traffic> claims() {
        return allClaims().stream();
    }

    @Memoized
    List<Traffic> allClaims() {
        return Stream.of(byAddress(), toNat(), byMac()).flatMap(List::stream).collect(Collectors.toList());
    }

    /**
     * The entry point as far as other chains are concerned. Chains that differ only in their port numbers or their
     * paths have the same outline, so a port has few outlines however many chains it has.
     */
    @Memoized
    EntryPoint outline() {
        return toBuilder().byAddress(withoutPorts(byAddress())).toNat(withoutPorts(toNat()))
                .byMac(withoutPorts(byMac())).hop(hop().isPresent() ? OptionalInt.of(0) : OptionalInt.empty())
                .way(0).build();
    }

    /** A match on ports becomes the one that its fragments have. */
    private static List<Traffic> withoutPorts(List<Traffic> traffic) {
        return traffic.stream().map(each -> !each.flow().hasPorts() ? each : each.with(
                Flow.of(each.flow().src(), each.flow().dst(), each.flow().proto(), SOME_PORT, SOME_PORT)))
                .collect(Collectors.toList());
    }

    /** The entry point with nothing but the errors that none of the given ones has. */
    EntryPoint errorsBeyond(List<EntryPoint> entryPoints) {
        return toBuilder().byAddress(List.of()).toNat(List.of()).byMac(List.of()).hop(OptionalInt.empty())
                .errors(errors().stream()
                .filter(icmp -> entryPoints.stream().noneMatch(point -> point.port().equals(port())
                        && point.vlan().equals(vlan()) && point.errors().contains(icmp))).collect(Collectors.toList()))
                .build();
    }

    /** What it claims by address whatever the ports. */
    @Memoized
    List<Traffic> withoutPortMatch() {
        return byAddress().stream().filter(own -> !own.flow().hasPorts()).collect(Collectors.toList());
    }

    boolean leadsWhere(EntryPoint other) {
        return farPort().equals(other.farPort()) && farVlan().equals(other.farVlan());
    }

    /** Whether the other's addresses are all among its own. */
    boolean enclosesAddressesOf(EntryPoint other) {
        for (Traffic inner : other.byAddress()) {
            if (!enclosesAddressesOf(inner.flow())) {
                return false;
            }
        }
        return true;
    }

    /** Asked of every pair of outlines at a port, and so written without streams. */
    private boolean enclosesAddressesOf(Flow inner) {
        for (Traffic outer : byAddress()) {
            if (outer.flow().dst().contains(inner.dst()) && outer.flow().src().contains(inner.src())) {
                return true;
            }
        }
        return false;
    }

    /** Whether the other is the narrower claim, or an equal one. */
    boolean encloses(EntryPoint other) {
        return other.byAddress().stream().allMatch(inner -> byAddress().stream().anyMatch(own -> own.contains(inner)));
    }

    boolean claimsSomeOf(Traffic traffic) {
        return claims().anyMatch(traffic::overlaps);
    }

    boolean claimsAllOf(Traffic traffic) {
        return claims().anyMatch(own -> own.contains(traffic));
    }

    @Memoized
    @Override
    public abstract int hashCode();

    @Override
    public abstract boolean equals(Object other);

    abstract Builder toBuilder();

    static Builder builder() {
        return new AutoValue_EntryPoint.Builder().functionsBehind(0).way(0);
    }

    @AutoValue.Builder
    abstract static class Builder {
        abstract Builder port(ConnectPoint port);

        abstract Builder vlan(OptionalInt vlan);

        abstract Builder arrival(Hop.Arrival arrival);

        abstract Builder byAddress(List<Traffic> traffic);

        abstract Builder toNat(List<Traffic> traffic);

        abstract Builder byMac(List<Traffic> traffic);

        abstract Builder errors(List<Traffic> icmp);

        abstract Builder farPort(Optional<ConnectPoint> port);

        abstract Builder farVlan(OptionalInt vlan);

        abstract Builder policy(Policy policy);

        abstract Builder admitted(boolean admitted);

        abstract Builder takesUnlistedAddresses(boolean takes);

        abstract Builder portBits(int bits);

        abstract Builder replies(boolean replies);

        abstract Builder way(int index);

        abstract Builder hop(OptionalInt index);

        abstract Builder functionsBehind(int count);

        abstract EntryPoint build();
    }
}
