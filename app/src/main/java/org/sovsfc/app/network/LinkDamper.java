package org.sovsfc.app.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;

/** Keeps a flapping link out of the survey until it has stayed up, so that chains do not follow every flap. */
public final class LinkDamper {
    private static final long MEMORY_MS = 10_000;
    private static final long FIRST_HOLD_MS = 1000;
    private static final int MOST_DOUBLINGS = 3;

    private final Map<Wire, Flaps> recent = new HashMap<>();
    private Set<Wire> up = Set.of();

    /** The arcs that may be used now. Call it again at {@link #nextReleaseMs}. */
    public List<Survey.Arc> steady(List<Survey.Arc> arcs, long nowMs) {
        Set<Wire> seen = arcs.stream().map(LinkDamper::wire).collect(Collectors.toSet());
        recent.values().removeIf(flaps -> nowMs - flaps.changedMs > MEMORY_MS);
        for (Wire wire : up) {
            if (!seen.contains(wire)) {
                Flaps flaps = recent.computeIfAbsent(wire, key -> new Flaps());
                flaps.count++;
                flaps.changedMs = nowMs;
            }
        }
        recent.forEach((wire, flaps) -> {
            if (seen.contains(wire) && !up.contains(wire)) {
                flaps.changedMs = nowMs;
            }
        });
        up = seen;
        return arcs.stream().filter(arc -> !recent.containsKey(wire(arc)) || recent.get(wire(arc)).heldToMs() <= nowMs)
                .collect(Collectors.toList());
    }

    /** When the next link that is being held may return. */
    public OptionalLong nextReleaseMs(long nowMs) {
        return recent.keySet().stream().filter(up::contains).mapToLong(wire -> recent.get(wire).heldToMs())
                .filter(timeMs -> timeMs > nowMs).min();
    }

    private static Wire wire(Survey.Arc arc) {
        return Wire.of(arc.src(), arc.dst());
    }

    private static final class Flaps {
        private int count;
        private long changedMs;

        long heldToMs() {
            return count < 2 ? 0 : changedMs + (FIRST_HOLD_MS << Math.min(count - 2, MOST_DOUBLINGS));
        }
    }
}
