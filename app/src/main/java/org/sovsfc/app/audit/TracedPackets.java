package org.sovsfc.app.audit;

import com.google.auto.value.AutoValue;
import java.util.Optional;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.api.Finding;
import org.sovsfc.app.network.ShareTable;

/** Packets that have come the same way so far. */
@AutoValue
abstract class TracedPackets {
    /** The switch port by which they last came in. */
    abstract ConnectPoint port();

    abstract Headers headers();

    /** How many of their chain's functions they have been through. */
    abstract int passed();

    /** Whether they are copies that a shared segment has handed to a switch for which they were not meant. */
    abstract boolean overheard();

    abstract double delayMs();

    abstract Failovers failovers();

    /** The last rule that they met. */
    abstract Optional<Entry> rule();

    /** What the audit has to say instead of a violation, if they may not have come this way at all. */
    abstract Optional<Finding> doubt();

    /** The same packets as they came into the previous switch. */
    abstract Optional<TracedPackets> earlier();

    static TracedPackets entering(ConnectPoint port, Headers headers) {
        return new AutoValue_TracedPackets.Builder().port(port).headers(headers).passed(0).overheard(false).delayMs(0)
                .failovers(Failovers.NONE).build();
    }

    /** The same, also while they are in the switch's {@link ShareTable}. */
    ConnectPoint switchPort() {
        return port().port().equals(ShareTable.PORT) ? earlier().map(TracedPackets::switchPort).orElse(port()) : port();
    }

    TracedPackets only(Headers part) {
        return toBuilder().headers(part).build();
    }

    TracedPackets except(Headers part) {
        return only(headers().minus(part));
    }

    TracedPackets doubted(Finding why) {
        return doubt().isPresent() ? this : toBuilder().doubt(why).build();
    }

    /** Whether these very packets have been at this port before. */
    boolean circling() {
        return Stream.iterate(earlier(), Optional::isPresent, before -> before.get().earlier()).map(Optional::get)
                .anyMatch(this::isLike);
    }

    boolean isLike(TracedPackets other) {
        return other.port().equals(port()) && other.headers().contains(headers())
                && headers().contains(other.headers());
    }

    abstract Builder toBuilder();

    @AutoValue.Builder
    abstract static class Builder {
        abstract Builder port(ConnectPoint port);

        abstract Builder headers(Headers headers);

        abstract Builder overheard(boolean overheard);

        abstract Builder passed(int passed);

        abstract Builder delayMs(double delayMs);

        abstract Builder failovers(Failovers failovers);

        abstract Builder rule(Entry rule);

        abstract Builder doubt(Finding doubt);

        abstract Builder earlier(TracedPackets earlier);

        abstract TracedPackets build();
    }
}
