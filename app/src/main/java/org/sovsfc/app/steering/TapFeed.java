package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.onosproject.net.PortNumber;

/** How one direction's copies get to a tap, in ports and tags. */
@AutoValue
public abstract class TapFeed {
    /** Counted among all the chain's functions. */
    public abstract int stage();

    /** What the tap runs. */
    public abstract String function();

    public abstract boolean replies();

    /** The index of the hop that makes the copies. */
    public abstract int from();

    /** Where that hop sends them. */
    public abstract PortNumber out();

    /** Those at the switches after that one. None if the tap is at that switch. */
    public abstract List<Hop> hops();

    static TapFeed of(int stage, String function, boolean replies, int from, PortNumber out, List<Hop> hops) {
        return new AutoValue_TapFeed(stage, function, replies, from, out, List.copyOf(hops));
    }

    TapFeed with(UnaryOperator<Hop> change) {
        return of(stage(), function(), replies(), from(), out(),
                hops().stream().map(change).collect(Collectors.toList()));
    }

    /** The tag with which copies leave for the hop of that index. A tap gets them with none. */
    public OptionalInt tagAt(int index) {
        return index < hops().size() ? hops().get(index).arrivesWith() : OptionalInt.empty();
    }
}
