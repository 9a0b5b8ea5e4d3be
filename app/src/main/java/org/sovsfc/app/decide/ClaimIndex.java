package org.sovsfc.app.decide;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Overlap;
import org.sovsfc.engine.traffic.PortRange;

/** Who claims which traffic at which port, indexed so that a look-up does not grow with the number of chains. */
final class ClaimIndex {
    private static final int RANGES = -1;

    /** By place, then by the destination port if that is a single one, then by chain. */
    private final Map<Place, Map<Integer, Map<String, List<List<Flow>>>>> claims = new HashMap<>();

    void add(String id, Ends ends) {
        for (Ends.Entry entry : ends.entries()) {
            claims.computeIfAbsent(Place.of(entry), key -> new HashMap<>())
                    .computeIfAbsent(bucket(entry), key -> new LinkedHashMap<>())
                    .computeIfAbsent(id, key -> new ArrayList<>()).add(entry.flows());
        }
    }

    void remove(String id, Ends ends) {
        for (Ends.Entry entry : ends.entries()) {
            claims.computeIfPresent(Place.of(entry), (place, buckets) -> {
                buckets.computeIfPresent(bucket(entry), (bucket, chains) -> {
                    chains.remove(id);
                    return chains.isEmpty() ? null : chains;
                });
                return buckets.isEmpty() ? null : buckets;
            });
        }
    }

    /** The other chains whose traffic equals or crosses this one's, with which of the two it is. */
    Map<String, Overlap> clashes(String id, Ends ends) {
        return overlaps(id, ends, Overlap::clashes);
    }

    /** The other chains to whose traffic this one's lies in some way. */
    Map<String, Overlap> overlaps(String id, Ends ends, Predicate<Overlap> way) {
        Map<String, Overlap> clashes = new TreeMap<>();
        for (Ends.Entry entry : ends.entries()) {
            Map<Integer, Map<String, List<List<Flow>>>> buckets = claims.getOrDefault(Place.of(entry), Map.of());
            Collection<Integer> candidates = bucket(entry) == RANGES ? buckets.keySet() : List.of(bucket(entry),
                    RANGES);
            for (int bucket : candidates) {
                buckets.getOrDefault(bucket, Map.of()).forEach((other, theirs) -> theirs.stream()
                        .map(flows -> Overlap.of(entry.flows(), flows)).filter(way)
                        .forEach(overlap -> clashes.put(other, overlap)));
            }
        }
        clashes.remove(id);
        return clashes;
    }

    private static int bucket(Ends.Entry entry) {
        return entry.flows().stream().map(Flow::dport).filter(ports -> ports.size() == 1).map(PortRange::first)
                .findAny().orElse(RANGES);
    }

    static String describe(String other, Overlap overlap) {
        return overlap == Overlap.EQUAL ? "chain \"" + other + "\" already claims the same traffic; narrow the match"
                : "its traffic crosses that of chain \"" + other + "\"; make one match lie inside the other, or apart";
    }

    /** Where traffic enters. */
    @AutoValue
    abstract static class Place {
        abstract Optional<ConnectPoint> port();

        abstract OptionalInt vlan();

        static Place of(Ends.Entry entry) {
            return new AutoValue_ClaimIndex_Place(entry.end().port(), entry.end().vlan());
        }
    }
}
