package org.sovsfc.engine.traffic;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The packets of one address family whose headers lie within a prefix or range in every field. */
@AutoValue
public abstract class Flow {
    public abstract Prefix src();

    public abstract Prefix dst();

    public abstract OptionalInt proto();

    public abstract PortRange sport();

    public abstract PortRange dport();

    public static Flow of(Prefix src, Prefix dst, OptionalInt proto, PortRange sport, PortRange dport) {
        return new AutoValue_Flow(src, dst, proto, sport, dport);
    }

    /**
     * The flows that a match claims between two endpoints. An endpoint's addresses stand in for a prefix that the
     * match leaves out; an endpoint without any stands for every address.
     */
    public static List<Flow> between(List<Prefix> sources, List<Prefix> destinations, Match match) {
        List<Flow> flows = new ArrayList<>();
        for (Prefix src : side(match.src(), sources)) {
            for (Prefix dst : side(match.dst(), destinations)) {
                if (src.ipv6() == dst.ipv6()) {
                    flows.add(of(src, dst, match.proto(), match.sport(), match.dport()));
                }
            }
        }
        return flows;
    }

    private static List<Prefix> side(Optional<Prefix> given, List<Prefix> addresses) {
        return given.map(List::of).orElse(addresses.isEmpty() ? List.of(Prefix.ANY_V4, Prefix.ANY_V6) : addresses);
    }

    public boolean hasPorts() {
        return !sport().equals(PortRange.ANY) || !dport().equals(PortRange.ANY);
    }

    /** The replies. */
    public Flow reversed() {
        return of(dst(), src(), proto(), dport(), sport());
    }

    /** This flow behind a NAT, which may pick any source port. A NAT leaves the other address family alone. */
    public Flow translated(Prefix nat) {
        return nat.ipv6() == src().ipv6() ? of(nat, dst(), proto(), PortRange.ANY, dport()) : this;
    }

    public boolean contains(Flow other) {
        return src().contains(other.src()) && dst().contains(other.dst())
                && (proto().isEmpty() || proto().equals(other.proto()))
                && sport().contains(other.sport()) && dport().contains(other.dport());
    }

    public boolean overlaps(Flow other) {
        return dport().overlaps(other.dport()) && sport().overlaps(other.sport())
                && (proto().isEmpty() || other.proto().isEmpty() || proto().equals(other.proto()))
                && src().overlaps(other.src()) && dst().overlaps(other.dst());
    }
}
