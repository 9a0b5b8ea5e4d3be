package org.sovsfc.app.audit;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;

/** Packets that have come the same way so far. */
@AutoValue
abstract class Packets {
    /** The switch port by which they last came in. */
    abstract ConnectPoint port();

    abstract Headers headers();

    /** Outermost first. */
    abstract List<VlanId> tags();

    /** How many VNFs they have been through. */
    abstract int passed();

    abstract double delayMs();

    /** The last rule that they met. */
    abstract Optional<Entry> rule();

    /** What the audit has to say instead of a violation, if they may not have come this way at all. */
    abstract Optional<Finding> doubt();

    /** The same packets as they came into the previous switch. */
    abstract Optional<Packets> earlier();

    static Packets entering(ConnectPoint port, OptionalInt vlan, Headers headers) {
        return new AutoValue_Packets.Builder().port(port).headers(headers).tags(tags(vlan)).passed(0).delayMs(0)
                .build();
    }

    static List<VlanId> tags(OptionalInt vlan) {
        return vlan.isPresent() ? List.of(VlanId.vlanId((short) vlan.getAsInt())) : List.of();
    }

    VlanId outermost() {
        return tags().isEmpty() ? VlanId.NONE : tags().get(0);
    }

    Packets only(Headers part) {
        return toBuilder().headers(part).build();
    }

    Packets rewritten(UnaryOperator<Cube> rewrite) {
        return only(headers().rewritten(rewrite));
    }

    Packets doubted(Finding why) {
        return doubt().isPresent() ? this : toBuilder().doubt(why).build();
    }

    /** The same with this many tags taken off, and then these put on. */
    Packets retagged(int off, VlanId... on) {
        return toBuilder().tags(Stream.concat(Stream.of(on), tags().stream().skip(off)).collect(Collectors.toList()))
                .build();
    }

    /** Whether these very packets have been at this port before. */
    boolean circling() {
        return Stream.iterate(earlier(), Optional::isPresent, before -> before.get().earlier()).map(Optional::get)
                .anyMatch(before -> before.port().equals(port()) && before.tags().equals(tags())
                        && before.headers().contains(headers()) && headers().contains(before.headers()));
    }

    abstract Builder toBuilder();

    @AutoValue.Builder
    abstract static class Builder {
        abstract Builder port(ConnectPoint port);

        abstract Builder headers(Headers headers);

        abstract Builder tags(List<VlanId> tags);

        abstract Builder passed(int passed);

        abstract Builder delayMs(double delayMs);

        abstract Builder rule(Entry rule);

        abstract Builder doubt(Finding doubt);

        abstract Builder earlier(Packets earlier);

        abstract Packets build();
    }
}
