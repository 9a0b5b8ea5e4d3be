package org.sovsfc.app.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Keeps a flapping link out of the survey until it has stayed up, so that chains do not follow every flap. Likewise a
 * link at a port number that has passed to another port, until ONOS has had the time to find that it is no more.
 */
public final class LinkDamper {
    private static final long MEMORY_MS = 10_000;
    private static final long FIRST_HOLD_MS = 1000;
    private static final int MOST_DOUBLINGS = 3;
    /** Longer than ONOS keeps a link whose probes have stopped. */
    private static final long RENUMBERED_HOLD_MS = 15_000;

    private final Map<LinkPorts, Flaps> recent = new HashMap<>();
    private final Map<LinkPorts, Long> renumberedToMs = new HashMap<>();
    private Map<LinkPorts, List<Optional<String>>> portNames = Map.of();
    private Set<LinkPorts> up = Set.of();

    /** The arcs that may be used now. Call it again at {@link #nextReleaseMs}. */
    public List<RawTopology.OneWayLink> steady(RawTopology rawTopology, long nowMs) {
        List<RawTopology.OneWayLink> arcs = rawTopology.arcs();
        Set<LinkPorts> seen = arcs.stream().map(LinkDamper::wire).collect(Collectors.toSet());
        noteNames(seen, new Switches(rawTopology.switches()), nowMs);
        recent.values().removeIf(flaps -> nowMs - flaps.changedMs > MEMORY_MS);
        for (LinkPorts wire : up) {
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
        return arcs.stream().filter(arc -> heldToMs(wire(arc)) <= nowMs).collect(Collectors.toList());
    }

    private void noteNames(Set<LinkPorts> seen, Switches switches, long nowMs) {
        Map<LinkPorts, List<Optional<String>>> names = seen.stream().collect(Collectors.toMap(wire -> wire,
                wire -> List.of(switches.portName(wire.a()), switches.portName(wire.b()))));
        renumberedToMs.keySet().retainAll(seen);
        seen.stream().filter(wire -> !portNames.getOrDefault(wire, names.get(wire)).equals(names.get(wire)))
                .forEach(wire -> renumberedToMs.put(wire, nowMs + RENUMBERED_HOLD_MS));
        portNames = names;
    }

    private long heldToMs(LinkPorts wire) {
        return Math.max(recent.containsKey(wire) ? recent.get(wire).heldToMs() : 0,
                renumberedToMs.getOrDefault(wire, 0L));
    }

    /** When the next link that is being held may return. */
    public OptionalLong nextReleaseMs(long nowMs) {
        return up.stream().mapToLong(this::heldToMs).filter(timeMs -> timeMs > nowMs).min();
    }

    private static LinkPorts wire(RawTopology.OneWayLink arc) {
        return LinkPorts.of(arc.src(), arc.dst());
    }

    private static final class Flaps {
        private int count;
        private long changedMs;

        long heldToMs() {
            return count < 2 ? 0 : changedMs + (FIRST_HOLD_MS << Math.min(count - 2, MOST_DOUBLINGS));
        }
    }
}
