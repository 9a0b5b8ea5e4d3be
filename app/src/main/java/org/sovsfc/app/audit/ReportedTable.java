package org.sovsfc.app.audit;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.app.network.ShareTable;
import org.sovsfc.app.switches.ListedGroup;
import org.sovsfc.app.switches.ListedMeter;
import org.sovsfc.app.switches.PackedRules;

/** What one switch has in table 0 and in its groups and meters, whoever put it there. */
public final class ReportedTable {
    /** That of a switch that does not answer. */
    public static final ReportedTable EMPTY = of(List.of(), List.of(), List.of(), 0);

    private final long[] fingerprints;
    private final IntFunction<Entry> entries;

    private ReportedTable(int size, IntToLongFunction fingerprint, IntFunction<Entry> entries) {
        this.fingerprints = IntStream.range(0, size).mapToLong(fingerprint).toArray();
        this.entries = entries;
    }

    /** As the switch itself has just listed it. An entry is translated only when it is asked for. */
    public static ReportedTable of(PackedRules rules, List<ListedGroup> listedGroups, List<ListedMeter> meters) {
        GroupTable groups = new GroupTable(listedGroups);
        Map<Integer, Long> kbps = rates(meters);
        return new ReportedTable(rules.size(), listedGroups.isEmpty() && kbps.isEmpty() ? rules::fingerprint
                : position -> rules.fingerprint(position) + groups.fingerprint(rules.groupsOf(position))
                        + kbps.getOrDefault(rules.meterOf(position).orElse(0), 0L), position -> {
                            FlowEntry flow = rules.entry(position);
                            return new Entry(flow, groups, kbps, flow.lastSeen());
                        });
    }

    /** By id, of the meters that do nothing but limit a rate. */
    private static Map<Integer, Long> rates(List<ListedMeter> meters) {
        return meters.stream().filter(meter -> meter.kbps().isPresent())
                .collect(Collectors.toMap(ListedMeter::id, meter -> meter.kbps().getAsLong(), (one, again) -> again));
    }

    /** As ONOS holds it at that time. */
    public static ReportedTable of(Iterable<FlowEntry> flows, List<ListedGroup> listedGroups, List<ListedMeter> meters,
            long nowMs) {
        Map<Integer, Long> kbps = rates(meters);
        GroupTable groups = new GroupTable(listedGroups);
        Set<FlowEntry.FlowEntryState> absent = EnumSet.of(FlowEntry.FlowEntryState.REMOVED,
                FlowEntry.FlowEntryState.FAILED);
        List<Entry> entries = StreamSupport.stream(flows.spliterator(), false)
                .filter(flow -> !absent.contains(flow.state()) && ShareTable.isUsed(flow.table()))
                .map(flow -> new Entry(flow, groups, kbps, nowMs)).collect(Collectors.toList());
        return new ReportedTable(entries.size(), position -> entries.get(position).fingerprint(), entries::get);
    }

    /** One for each entry, by position. Entries with one fingerprint are alike in all that the audit reads. */
    long[] fingerprints() {
        return fingerprints;
    }

    Entry entry(int position) {
        return entries.apply(position);
    }
}
