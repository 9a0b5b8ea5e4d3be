package org.sovsfc.app.simulation;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.PortRange;

/** One form of a chain, for its requests or for its replies, and what the guarantees promise such packets. */
@AutoValue
abstract class Claim {
    abstract Chain chain();

    abstract boolean replies();

    /** Whether the chain has an embedding. */
    abstract boolean admitted();

    static Claim of(StoredChain stored, boolean replies) {
        return new AutoValue_Claim(stored.request(), replies, stored.placement().isPresent());
    }

    boolean covers(Part from, Part to, Frame frame) {
        Match match = chain().match();
        return (!replies() || chain().symmetric()) && chain().from().equals((replies() ? to : from).name)
                && chain().to().equals((replies() ? from : to).name)
                && match.proto().orElse(frame.proto) == frame.proto
                && within(match.sport(), replies() ? frame.dport : frame.sport)
                && within(match.dport(), replies() ? frame.sport : frame.dport);
    }

    private static boolean within(PortRange range, int port) {
        return range.first() <= port && port <= range.last();
    }

    /** Of two claims to one packet, the narrower has less. */
    long width() {
        Match match = chain().match();
        return (long) match.sport().size() * match.dport().size() * (match.proto().isPresent() ? 1 : 256);
    }

    /** Which guarantee a flight breaks, judged by the zones as they have been at any time since the step. */
    Optional<String> broken(Flight flight, Part destination, long step) {
        if (flight.fate != Flight.Fate.DROPPED && flight.fate != Flight.Fate.DELIVERED) {
            return Optional.of("never outside: the packet is " + flight.fate);
        }
        if (flight.passed.size() == 1) {
            return Optional.empty();
        }
        if (!admitted()) {
            return Optional.of("fail closed: the packet leaves its ingress");
        }
        List<Stage> stages = chain().stages();
        int done = 0;
        for (Part part : flight.passed) {
            if (part.kind == Part.Kind.HOST) {
                return part != destination ? Optional.of("never outside: the packet reaches " + part)
                        : done < stages.size() ? Optional.of("in order: a function is skipped") : Optional.empty();
            }
            Predicate<String> allowed = zone -> in(chain().transitIn(), zone) && !chain().avoid().contains(zone);
            if (part.kind == Part.Kind.VNF) {
                Stage due = done == stages.size() ? null : stages.get(replies() ? stages.size() - 1 - done : done);
                if (due == null || !due.function().equals(part.annotations.get("sfc.function"))) {
                    return Optional.of("in order: the packet passes " + part);
                }
                allowed = allowed.and(zone -> in(chain().processIn(), zone) && in(due.processIn(), zone));
                done++;
            }
            if (!part.wasIn(allowed, step)) {
                return Optional.of("never outside: the packet reaches " + part);
            }
        }
        return Optional.empty();
    }

    private static boolean in(Set<String> rule, String zone) {
        return rule.isEmpty() || rule.contains(zone) || rule.contains("eu") && World.EU.contains(zone);
    }

    @Override
    public final String toString() {
        return (replies() ? "replies of " : "") + (admitted() ? "" : "unplaced ") + ChainJson.write(chain());
    }
}
