package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.onlab.packet.MacAddress;
import org.sovsfc.app.network.End;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Scope;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.Overlap;
import org.sovsfc.engine.traffic.Prefix;

/** The traffic of a chain: its two ends and what passes between them. */
@AutoValue
public abstract class Ends {
    public abstract End source();

    public abstract End destination();

    public abstract Match match();

    public abstract boolean symmetric();

    public static Ends of(End source, End destination, Match match, boolean symmetric) {
        return new AutoValue_Ends(source, destination, match, symmetric);
    }

    /** Settles the VLAN at each end: the match's, else the host's own, else that of the host at the other end. */
    public static Ends of(Chain chain, End source, End destination) {
        OptionalInt named = chain.match().vlan();
        return of(source.onVlan(named.isPresent() ? named : (source.host() ? source : destination).vlan()),
                destination.onVlan(named.isPresent() ? named : (destination.host() ? destination : source).vlan()),
                chain.match(), chain.symmetric());
    }

    public List<Flow> requests() {
        return requests(false, false);
    }

    /** The same, perhaps with any IP address in place of the source's or the destination's. */
    public List<Flow> requests(boolean anySource, boolean anyDestination) {
        if (!anySource && source().lacksAddress(match().src())
                || !anyDestination && destination().lacksAddress(match().dst())) {
            return List.of();
        }
        return Flow.between(anySource ? List.of() : source().addresses(),
                anyDestination ? List.of() : destination().addresses(), match());
    }

    /** Whether a host has yet to show an IP address. */
    public boolean lacksAddress() {
        return source().lacksAddress(match().src()) || destination().lacksAddress(match().dst());
    }

    /** The MAC address that stands for the source whatever IP address it uses, if the request means that. */
    public Optional<MacAddress> sourceMac(Chain request) {
        return wholeHost(source(), request.from(), request.fromScope(), match().src());
    }

    /** The same for the destination. */
    public Optional<MacAddress> destinationMac(Chain request) {
        return wholeHost(destination(), request.to(), request.toScope(), match().dst());
    }

    private static Optional<MacAddress> wholeHost(End end, String name, Scope scope, Optional<Prefix> matched) {
        return end.mac().filter(mac -> end.host() && scope == Scope.HOST && matched.isEmpty()
                && Prefix.tryParse(name).isEmpty());
    }

    /** What enters the network for this chain: requests at the source, and replies at the destination. */
    public List<Entry> entries() {
        Entry requests = Entry.of(source(), requests());
        return !symmetric() ? List.of(requests) : List.of(requests,
                Entry.of(destination(), requests().stream().map(Flow::reversed).collect(Collectors.toList())));
    }

    public boolean hasPortsOf(Ends other) {
        return source().port().equals(other.source().port()) && destination().port().equals(other.destination().port());
    }

    /** Whether some packet enters the network for both. */
    public boolean sharesTrafficWith(Ends other) {
        return entries().stream().anyMatch(own -> other.entries().stream().anyMatch(theirs ->
                own.end().port().equals(theirs.end().port())
                        && Overlap.of(own.flows(), theirs.flows()) != Overlap.DISJOINT));
    }

    /** Flows that enter at one end. */
    @AutoValue
    public abstract static class Entry {
        public abstract End end();

        public abstract List<Flow> flows();

        static Entry of(End end, List<Flow> flows) {
            return new AutoValue_Ends_Entry(end, flows);
        }
    }
}
