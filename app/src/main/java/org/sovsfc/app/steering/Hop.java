package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import java.util.Optional;
import java.util.OptionalInt;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.sovsfc.engine.traffic.Prefix;

/** One pass through one switch. */
@AutoValue
public abstract class Hop {
    /** Where a packet comes from, and so how the switch knows it. */
    public enum Arrival {
        /** From the chain's endpoint: known by its headers. */
        ENDPOINT,
        /** From a link: known by its tag. */
        LINK,
        /** From a transparent VNF: known by its tag. */
        TRANSPARENT,
        /** From a routed VNF: known by its headers again. */
        ROUTED
    }

    public abstract ConnectPoint in();

    public abstract PortNumber out();

    public abstract Arrival arrival();

    /** The tag that it arrives with, unique on {@link #in()}; 0 where it has none, or has none yet. */
    public abstract int tag();

    /** The prefix that a NAT has put in place of the source's address, in requests and replies alike. */
    public abstract Optional<Prefix> nat();

    /** The destination MAC address that it must leave with. */
    public abstract Optional<MacAddress> mac();

    public static Hop of(ConnectPoint in, PortNumber out, Arrival arrival, int tag, Optional<Prefix> nat,
                         Optional<MacAddress> mac) {
        return new AutoValue_Hop(in, out, arrival, tag, nat, mac);
    }

    public boolean tagged() {
        return arrival() == Arrival.LINK || arrival() == Arrival.TRANSPARENT;
    }

    OptionalInt arrivesWith() {
        return tagged() ? OptionalInt.of(tag()) : OptionalInt.empty();
    }

    public boolean fromVnf() {
        return arrival() == Arrival.TRANSPARENT || arrival() == Arrival.ROUTED;
    }

    Hop withTag(int tag) {
        return of(in(), out(), arrival(), tag, nat(), mac());
    }
}
