package org.sovsfc.app.audit;

import com.google.auto.value.AutoValue;
import org.onosproject.net.ConnectPoint;

/** Packets at one port that concern a chain. */
@AutoValue
abstract class Stake {
    /** Why they concern it. */
    enum Ground {
        /** They are its traffic, at the port where that is carried from. */
        CARRIED,
        /** They are its traffic, and to be dropped here. */
        HELD_BACK,
        /** They may be fragments of its packets, or errors about them. */
        SUSPECTED
    }

    abstract ConnectPoint port();

    abstract Claim claim();

    abstract Ground ground();

    abstract Headers headers();

    static Stake of(ConnectPoint port, Claim claim, Ground ground, Headers headers) {
        return new AutoValue_Stake(port, claim, ground, headers);
    }

    /** Whether it takes in all that an entry matches at a port. */
    boolean surrounds(Entry entry, ConnectPoint at) {
        return port().equals(at) && headers().hasCubeAround(entry.cube());
    }

    /** Whether a wider chain's rules come before those of this one's chain. */
    boolean givesWay() {
        return failsOpen() || claim().chain().outbid();
    }

    /** Such a chain has no rules, so its traffic is that of any wider chain. */
    boolean failsOpen() {
        return claim().chain().placement().isEmpty() && claim().chain().request().failsOpen();
    }
}
