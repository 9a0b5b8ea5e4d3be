package org.sovsfc.app.audit;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.IndexTableId;
import org.sovsfc.app.switches.ListedGroup;
import org.sovsfc.app.switches.PackedRules;

/** What one switch has in table 0 and in its groups, whoever put it there. */
public final class ReportedTable {
    /** That of a switch that does not answer. */
    public static final ReportedTable EMPTY = of(List.of(), List.of(), 0);

    private final long[] fingerprints;
    private final IntFunction<Entry> entries;

    private ReportedTable(int size, IntToLongFunction fingerprint, IntFunction<Entry> entries) {
        this.fingerprints = IntStream.range(0, size).mapToLong(fingerprint).toArray();
        this.entries = entries;
    }

    /** As the switch itself has just listed it. An entry is translated only when it is asked for. */
    public static ReportedTable of(PackedRules rules, List<ListedGroup> listedGroups) {
        GroupTable groups = new GroupTable(listedGroups);
        return new ReportedTable(rules.size(), listedGroups.isEmpty() ? rules::fingerprint
                : position -> rules.fingerprint(position) + groups.fingerprint(rules.groupsOf(position)), position -> {
            FlowEntry flow = rules.entry(position);
            return new Entry(flow, groups, flow.lastSeen());
        });
    }

    /** As ONOS holds it at that time. */
    public static ReportedTable of(Iterable<FlowEntry> flows, List<ListedGroup> listedGroups, long nowMs) {
        GroupTable groups = new GroupTable(listedGroups);
        Set<FlowEntry.FlowEntryState> absent = EnumSet.of(FlowEntry.FlowEntryState.REMOVED,
                FlowEntry.FlowEntryState.FAILED);
        List<Entry> entries = StreamSupport.stream(flows.spliterator(), false)
                .filter(flow -> !absent.contains(flow.state()) && flow.table().equals(IndexTableId.of(0)))
                .map(flow -> new Entry(flow, groups, nowMs)).collect(Collectors.toList());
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
