package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.steering.Rule;

/** Finds the times in which a switch's own table has lacked fences that it once had. */
final class GapFinder {
    private final Map<String, Expected> chains = new HashMap<>();
    private final Map<DeviceId, Long> wholeMs = new HashMap<>();
    private final Set<DeviceId> holed = new HashSet<>();

    /** Main fences of one chain that the switches must have had ever since some time. */
    private static final class Expected {
        private final List<Rule> fences = new ArrayList<>(2);
        private long sinceMs;
    }

    /** Stops expecting the fences that an order does not keep. */
    void ordered(DesiredRules desired) {
        chains.computeIfPresent(desired.id(), (id, expected) -> {
            expected.fences.retainAll(desired.perimeter().mainFences());
            return desired.withdrawing() ? null : expected;
        });
    }

    void expect(DesiredRules desired, Predicate<Rule> stands, long sinceMs) {
        for (Rule fence : desired.withdrawing() ? List.<Rule>of() : desired.perimeter().mainFences()) {
            Expected expected = chains.computeIfAbsent(desired.id(), id -> new Expected());
            if (!expected.fences.contains(fence) && stands.test(fence)) {
                expected.fences.add(fence);
                expected.sinceMs = sinceMs;
            }
        }
    }

    void examine(DeviceId device, TableListing listing, boolean surprise, RolloutListener listener) {
        if (surprise || holed.contains(device)) {
            Set<String> ids = chains.keySet().stream().filter(id -> chains.get(id).sinceMs < listing.askedMs
                    && chains.get(id).fences.stream().anyMatch(fence -> fence.device().equals(device)
                            && !listing.hasFence(fence))).collect(Collectors.toSet());
            listener.unfenced(device, ids, wholeMs.getOrDefault(device, 0L));
            if (!ids.isEmpty()) {
                holed.add(device);
                return;
            }
        }
        holed.remove(device);
        wholeMs.put(device, listing.askedMs);
    }
}
