package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.onlab.packet.MacAddress;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.PortRange;

/** A flow, perhaps only from or to one MAC address. In an ICMP flow the source port stands for the message type. */
@AutoValue
public abstract class Traffic {
    public abstract Optional<MacAddress> from();

    public abstract Optional<MacAddress> to();

    public abstract Flow flow();

    public static Traffic of(Optional<MacAddress> from, Optional<MacAddress> to, Flow flow) {
        return new AutoValue_Traffic(from, to, flow);
    }

    public static Traffic of(Flow flow) {
        return of(Optional.empty(), Optional.empty(), flow);
    }

    public Traffic with(Flow other) {
        return of(from(), to(), other);
    }

    public Traffic reversed() {
        return of(to(), from(), flow().reversed());
    }

    /** How many bits of the IP addresses it fixes. */
    public int addressBits() {
        return flow().src().length() + flow().dst().length();
    }

    /** The most bits of protocol and ports that one of its rules fixes. */
    public int portBits() {
        return Selectors.blocks(flow()).stream().mapToInt(Selectors::precision).max().orElseThrow() - addressBits();
    }

    /** How its fragments look to a switch, where they do not look like the rest of it. */
    public List<Traffic> fragments() {
        return Selectors.fragments(flow()).stream().map(this::with).collect(Collectors.toList());
    }

    /** The ICMP messages between the same addresses. */
    public Traffic icmp() {
        return with(Flow.of(flow().src(), flow().dst(),
                OptionalInt.of(flow().src().ipv6() ? Selectors.ICMPV6 : Selectors.ICMP), PortRange.ANY, PortRange.ANY));
    }

    public Traffic fromAnyAddress() {
        return with(Flow.of(flow().src().any(), flow().dst(), flow().proto(), flow().sport(), flow().dport()));
    }

    public boolean overlaps(Traffic other) {
        return (from().isEmpty() || other.from().isEmpty() || from().equals(other.from()))
                && (to().isEmpty() || other.to().isEmpty() || to().equals(other.to())) && flow().overlaps(other.flow());
    }

    public boolean contains(Traffic other) {
        return (from().isEmpty() || from().equals(other.from())) && (to().isEmpty() || to().equals(other.to()))
                && flow().contains(other.flow());
    }
}
