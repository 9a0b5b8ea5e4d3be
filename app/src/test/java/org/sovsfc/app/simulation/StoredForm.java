package org.sovsfc.app.simulation;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.PortRange;

/** One form of a chain, for its requests or for its replies, and what the guarantees promise such packets. */
@AutoValue
abstract class StoredForm {
    abstract Chain chain();

    abstract boolean replies();

    /** Whether the chain has an embedding. */
    abstract boolean admitted();

    static StoredForm of(StoredChain stored, boolean replies) {
        return new AutoValue_StoredForm(stored.request(), replies, stored.placement().isPresent());
    }

    static Stream<StoredForm> all(StoredChain stored) {
        return Stream.of(false, true).filter(replies -> !replies || stored.request().symmetric())
                .map(replies -> of(stored, replies));
    }

    String sender() {
        return replies() ? chain().to() : chain().from();
    }

    /** For a frame of its sender. */
    boolean covers(Part to, Frame frame) {
        Match match = chain().match();
        return to.name.equals(replies() ? chain().from() : chain().to())
                && match.proto().orElse(frame.proto) == frame.proto
                && within(match.sport(), replies() ? frame.dport : frame.sport)
                && within(match.dport(), replies() ? frame.sport : frame.dport);
    }

    private static boolean within(PortRange range, int port) {
        return range.first() <= port && port <= range.last();
    }

    /** Of two forms that cover one packet, the narrower has less. */
    @Memoized
    long width() {
        Match match = chain().match();
        return (long) match.sport().size() * match.dport().size() * (match.proto().isPresent() ? 1 : 256);
    }

    /**
     * Which guarantee a flight breaks, judged by the zones as they have been at any time since the step. A fragment
     * may go by another chain, and so pass other functions too.
     */
    Optional<String> broken(Flight flight, Part destination, long step) {
        return broken(flight, destination, step, chain().stages().stream()
                .filter(stage -> !stage.function().equals(World.PASSIVE)).collect(Collectors.toList()));
    }

    /** The same for an error about one of its packets, which is due to pass no function. */
    Optional<String> brokenByError(Flight error, Part sender, long step) {
        return broken(error, sender, step, List.of()).map(fault -> fault + " as an ICMP error");
    }

    private Optional<String> broken(Flight flight, Part destination, long step, List<Stage> stages) {
        for (Flight copy : flight.copies) {
            Optional<String> fault = copy.fate == Flight.Fate.DELIVERED ? Optional.of("it is delivered")
                    : broken(copy, destination, step, stages);
            if (fault.isPresent()) {
                return Optional.of(fault.get() + " as a copy");
            }
        }
        if (flight.fate != Flight.Fate.DROPPED && flight.fate != Flight.Fate.DELIVERED) {
            return Optional.of("never outside: the packet is " + flight.fate);
        }
        if (flight.passed.size() == 1) {
            return Optional.empty();
        }
        if (!admitted()) {
            return Optional.of("fail closed: the packet leaves its ingress");
        }
        Predicate<String> transit = zone -> in(chain().transitIn(), zone) && !chain().allAvoided().contains(zone)
                && in(chain().tenantPolicy().transitIn(), zone);
        int done = 0;
        for (Part part : flight.passed) {
            if (part.kind == Part.Kind.HOST) {
                return part != destination ? Optional.of("never outside: the packet reaches " + part)
                        : done < stages.size() ? Optional.of("in order: a function is skipped") : Optional.empty();
            }
            Predicate<String> allowed = transit;
            if (part.kind == Part.Kind.VNF) {
                allowed = allowed.and(zone -> in(chain().processIn(), zone)
                        && in(chain().tenantPolicy().processIn(), zone));
                Stage due = done == stages.size() ? null : stages.get(replies() ? stages.size() - 1 - done : done);
                if (part.isTap() && chain().stages().stream()
                        .anyMatch(stage -> stage.function().equals(World.PASSIVE))) {
                    allowed = allowed.and(zone -> !flight.frame.hasPorts() || chain().stages().stream().anyMatch(
                            stage -> stage.function().equals(World.PASSIVE) && in(stage.processIn(), zone)));
                } else if (due != null && due.function().equals(part.annotations.get("sfc.function"))) {
                    allowed = allowed.and(zone -> in(due.processIn(), zone));
                    done++;
                } else if (flight.frame.hasPorts()) {
                    return Optional.of("in order: the packet passes " + part);
                }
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

    @Memoized
    @Override
    public abstract int hashCode();

    @Override
    public abstract boolean equals(Object other);

    @Override
    public final String toString() {
        return (replies() ? "replies of " : "") + (admitted() ? "" : "unplaced ") + ChainJson.write(chain());
    }
}
