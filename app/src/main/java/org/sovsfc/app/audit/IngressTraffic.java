package org.sovsfc.app.audit;

import com.google.auto.value.AutoValue;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.api.Finding;
import org.sovsfc.app.network.End;

/** Packets that enter at one port, and of which the same is expected. */
@AutoValue
abstract class IngressTraffic {
    private static final int MAX_NAMES = 3;

    /** What has to become of the packets. */
    enum Duty {
        ARRIVE,
        ARRIVE_OR_DROP,
        /** They are errors about the claim's packets. They may go back to its sender, and need pass no function. */
        RETURN_OR_DROP,
        DROP
    }

    abstract Claim claim();

    /** What findings call the packets. */
    abstract String noun();

    abstract ConnectPoint port();

    abstract Headers headers();

    /** The packets that are the chain's whatever rule takes them. The others may also be another chain's. */
    abstract Headers certain();

    abstract Duty duty();

    static IngressTraffic of(Claim claim, String noun, ConnectPoint port, Headers headers, Headers certain, Duty duty) {
        return new AutoValue_IngressTraffic(claim, noun, port, headers, certain, duty);
    }

    /** Says that some of it is dropped at a switch by the fences of other chains. */
    Finding fenced(Headers lost, String switchName, Set<String> neighbours) {
        String what = Protocols.FRAGMENTS.contains(lost) ? "fragments"
                : Protocols.ERRORS.contains(lost) ? "ICMP errors" : noun();
        return Finding.of(Finding.Kind.FENCED, what + " (" + lost + ") are dropped at " + switchName
                + ", as they may belong to " + neighbours.stream().limit(MAX_NAMES).collect(Collectors.joining(" or "))
                + (neighbours.size() > MAX_NAMES ? " or " + (neighbours.size() - MAX_NAMES) + " more" : ""));
    }

    boolean errors() {
        return duty() == Duty.RETURN_OR_DROP;
    }

    /** Whether the packets go from the chain's destination towards its source. */
    boolean backwards() {
        return claim().replies() != errors();
    }

    End finish() {
        return errors() ? claim().sender() : claim().receiver();
    }

    /** Whether the packets enter where their sender is not believed to be. */
    boolean elsewhere() {
        return !errors() && !claim().sender().port().equals(Optional.of(port()));
    }
}
