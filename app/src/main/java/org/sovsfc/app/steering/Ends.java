package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.sovsfc.app.network.End;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.Overlap;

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
        return Flow.between(source().addresses(), destination().addresses(), match());
    }

    /** What enters the network for this chain: requests at the source, and replies at the destination. */
    public List<Entry> entries() {
        Entry requests = Entry.of(source(), requests());
        return !symmetric() ? List.of(requests) : List.of(requests,
                Entry.of(destination(), requests().stream().map(Flow::reversed).collect(Collectors.toList())));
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
