package org.sovsfc.app.audit;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.IndexTableId;

/** One reading of the switches' first tables. A switch is read when a packet first gets there. */
final class Tables {
    private static final Set<FlowEntry.FlowEntryState> ABSENT =
            EnumSet.of(FlowEntry.FlowEntryState.REMOVED, FlowEntry.FlowEntryState.FAILED);

    private final Function<DeviceId, Iterable<FlowEntry>> source;
    private final long nowMs;
    private final Map<DeviceId, List<Entry>> bySwitch = new HashMap<>();
    private final Map<ConnectPoint, CubeIndex<Entry>> byPort = new HashMap<>();

    Tables(Function<DeviceId, Iterable<FlowEntry>> source, long nowMs) {
        this.source = source;
        this.nowMs = nowMs;
    }

    /** A connected OpenFlow switch always has ONOS's own rules in table 0. One without has not been heard from. */
    boolean reported(DeviceId device) {
        return !of(device).isEmpty();
    }

    /** The entries that such packets may meet at a port: by priority, and at one priority the uncertain ones first. */
    List<Entry> at(ConnectPoint port, Headers headers) {
        return byPort.computeIfAbsent(port, key -> new CubeIndex<>(of(port.deviceId()).stream()
                .filter(entry -> entry.listensAt(port.port())).collect(Collectors.toList()),
                entry -> List.of(entry.cube()))).overlapping(headers.cubes());
    }

    private List<Entry> of(DeviceId device) {
        return bySwitch.computeIfAbsent(device, key -> StreamSupport.stream(source.apply(key).spliterator(), false)
                .filter(flow -> !ABSENT.contains(flow.state()) && flow.table().equals(IndexTableId.of(0)))
                .map(flow -> new Entry(flow, nowMs))
                .sorted(Comparator.comparingInt(Entry::priority).reversed().thenComparing(Entry::certain))
                .collect(Collectors.toList()));
    }
}
