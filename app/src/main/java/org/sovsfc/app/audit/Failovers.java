package org.sovsfc.app.audit;

import com.google.auto.value.AutoValue;
import java.util.Optional;
import java.util.Set;
import org.onosproject.net.ConnectPoint;

/** The failures that have put some packets on their way: each a bucket of a failover group that was passed over. */
@AutoValue
abstract class Failovers {
    static final Failovers NONE = new AutoValue_Failovers(0, Set.of(), Optional.empty());

    abstract int count();

    /** Both ends of the failed link. After a second failure anything may be up or down, and this is empty. */
    abstract Set<ConnectPoint> down();

    /** The first of the ports that are up, and are only supposed to be down. */
    abstract Optional<String> supposed();

    Failovers and(Set<ConnectPoint> ports, Optional<String> supposition) {
        return count() == 1 && !ports.isEmpty() && down().containsAll(ports) ? this : new AutoValue_Failovers(
                count() + 1, count() == 0 ? ports : Set.of(), supposed().or(() -> supposition));
    }

    /** Whether a protected chain promises to deliver them, and in time. */
    boolean isSingle() {
        return count() <= 1;
    }

    /** For the end of a sentence about the packets. */
    String condition() {
        return supposed().map(port -> ", if " + port + (isSingle() ? " fails" : " and more fail")).orElse("");
    }
}
