package org.sovsfc.app.steering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.runtime.Settings;

/**
 * Hands out the ids of meters. A chain's next route takes over the meter of each direction that enters at the same
 * switch, so the two share one allowance during a move. Ids go round the range, since ONOS may delete one late.
 */
public final class MeterPool {
    /** Room for a few frames of any size, however low the rate. */
    private static final long LEAST_BURST_KBITS = 160;

    /** How many routes have each id of a switch. */
    private final Map<DeviceId, Map<Integer, Integer>> users = new HashMap<>();
    private int cursor;

    /**
     * Gives a bare route its meters without taking them. It is absent if a switch has no id left.
     *
     * @param before the routes that the chain has
     */
    public Optional<Route> assign(Route bare, List<Route> before, Settings settings) {
        List<RateMeter> meters = new ArrayList<>();
        for (RateMeter wanted : bare.meters()) {
            OptionalInt id = before.stream().flatMap(old -> old.meter(!meters.isEmpty()).stream())
                    .filter(old -> old.device().equals(wanted.device())).mapToInt(RateMeter::id).findFirst();
            id = id.isPresent() ? id : free(wanted.device(), meters, settings);
            if (id.isEmpty()) {
                return Optional.empty();
            }
            meters.add(RateMeter.of(wanted.device(), id.getAsInt(), wanted.kbps(), Math.min(RateMeter.MOST_KBITS,
                    Math.max(LEAST_BURST_KBITS, wanted.kbps() * settings.burstMs() / 1000))));
        }
        return Optional.of(bare.withMeters(meters));
    }

    private OptionalInt free(DeviceId device, List<RateMeter> beside, Settings settings) {
        int start = cursor < settings.firstMeter() || cursor >= settings.lastMeter() ? settings.firstMeter()
                : cursor + 1;
        OptionalInt id = IntStream.concat(IntStream.rangeClosed(start, settings.lastMeter()),
                        IntStream.range(settings.firstMeter(), start))
                .filter(each -> !users.getOrDefault(device, Map.of()).containsKey(each)
                        && beside.stream().noneMatch(other -> other.device().equals(device) && other.id() == each))
                .findFirst();
        cursor = id.orElse(cursor);
        return id;
    }

    public void take(Route route) {
        route.meters().forEach(meter ->
                users.computeIfAbsent(meter.device(), any -> new HashMap<>()).merge(meter.id(), 1, Integer::sum));
    }

    public void free(Route route) {
        route.meters().forEach(meter ->
                users.get(meter.device()).computeIfPresent(meter.id(), (id, count) -> count == 1 ? null : count - 1));
    }
}
