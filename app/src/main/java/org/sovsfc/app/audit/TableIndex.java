package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;

/** One reading of the switches' tables. It translates the entries that packets may meet, and keeps the recent ones. */
final class TableIndex {
    private static final int CACHED_ENTRIES = 30_000;
    private static final Comparator<Entry> ORDER = Comparator.comparingInt(Entry::priority).reversed()
            .thenComparing(Entry::certain);

    private final Function<DeviceId, ReportedTable> source;
    private final Map<DeviceId, TableDigest> earlier;
    private final Map<DeviceId, Table> tables = new HashMap<>();
    private final RecentValues<Long, Entry> entries = new RecentValues<>(CACHED_ENTRIES);
    private final Changes changes = new Changes();

    TableIndex(Function<DeviceId, ReportedTable> source, Map<DeviceId, TableDigest> earlier) {
        this.source = source;
        this.earlier = Map.copyOf(earlier);
    }

    /** Reads each switch that has an earlier digest. Any other is read when a packet first gets there. */
    Changes compare() {
        earlier.keySet().forEach(this::of);
        return changes;
    }

    /** Those of the switches that have been read. */
    Map<DeviceId, TableDigest> digests() {
        Map<DeviceId, TableDigest> digests = new HashMap<>();
        tables.forEach((device, table) -> digests.put(device, table.digest));
        return digests;
    }

    TableDigest digest(DeviceId device) {
        return of(device).digest;
    }

    boolean isEmpty(DeviceId device) {
        return of(device).digest.isEmpty();
    }

    /** The entries that such packets may meet at a port: by priority, and at one priority the uncertain ones first. */
    List<Entry> at(ConnectPoint port, Headers headers, long[] cover) {
        Table table = of(port.deviceId());
        List<Entry> met = new ArrayList<>();
        for (int position : table.byPort.computeIfAbsent(port.port(), table.digest::at).overlapping(cover)) {
            Entry entry = entries.get(table.firstKey + position, key -> table.reported.entry(position));
            if (headers.mayOverlap(entry.cube())) {
                met.add(entry);
            }
        }
        met.sort(ORDER);
        return met;
    }

    /** Call it between two chains. */
    void age() {
        entries.age();
    }

    private Table of(DeviceId device) {
        return tables.computeIfAbsent(device, Table::new);
    }

    private final class Table {
        private final long firstKey = tables.values().stream()
                .mapToLong(other -> other.reported.fingerprints().length).sum();
        private final Map<PortNumber, SketchList<Integer>> byPort = new HashMap<>();
        private final ReportedTable reported;
        private final TableDigest digest;

        Table(DeviceId device) {
            reported = source.apply(device);
            digest = earlier.containsKey(device) ? earlier.get(device).next(device, reported, changes)
                    : TableDigest.EMPTY.next(device, reported, new Changes());
        }
    }
}
