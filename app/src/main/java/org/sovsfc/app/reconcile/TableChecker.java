package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.steering.SwitchEntry;

/**
 * Holds a switch's books against what the switch itself lists. ONOS's word that a batch is done is checked soon after.
 * Once a switch has failed, it is checked before anything counts as confirmed.
 */
final class TableChecker {
    private static final long DISTRUST_MS = 60_000;
    /** After a switch connects its rules are claimed first, so that it is never without both the old and the new. */
    private static final long STRAYS_AFTER_MS = 1000;

    /** Hears of each listing. */
    interface Listener {
        /** It is a surprise if it is the first since the switch connected, or contradicts what was confirmed. */
        void listed(DeviceId device, TableListing listing, boolean surprise);
    }

    final TablePoller poller;

    private final SwitchTable table;
    private final Loop loop;
    private final Listener listener;
    /** After a start ONOS may take its time to tell of the VNFs again, so until then their guards are no strays. */
    private final long sparesGuardsToMs;
    private Set<SwitchEntry.Key> unwanted = Set.of();
    private volatile List<SwitchEntry> leftovers = List.of();
    /** What nothing wanted when the switch connected, and sends packets on. Null while that is not known. */
    private List<SwitchEntry> strayGates;
    private boolean unread;
    private long connectedMs;
    private long distrustedToMs;

    TableChecker(SwitchTable table, Fabric fabric, Loop loop, long sparesGuardsToMs, Listener listener) {
        this.table = table;
        this.loop = loop;
        this.listener = listener;
        this.sparesGuardsToMs = sparesGuardsToMs;
        this.poller = new TablePoller(table.device, fabric, loop, this::compare);
    }

    void setOnline(boolean connected) {
        unread = true;
        strayGates = null;
        connectedMs = loop.nowMs();
        poller.setOnline(connected);
        loop.after(STRAYS_AFTER_MS, () -> poller.readWithin(1));
    }

    /** The entries that the switch still listed when they should have gone. For any thread. */
    List<SwitchEntry> leftovers() {
        return leftovers;
    }

    void forget() {
        leftovers = List.of();
    }

    /** Absent until they are known, and are being removed. */
    Optional<List<SwitchEntry>> strayGates() {
        return Optional.ofNullable(strayGates);
    }

    /** ONOS's own list has to do for a switch that has not been read since it connected. */
    void swept(Collection<? extends SwitchEntry> stored) {
        if (strayGates == null && unread) {
            strayGates = gates(strays(stored));
        }
    }

    void distrust() {
        distrustedToMs = loop.nowMs() + DISTRUST_MS;
    }

    /** Whether ONOS's word is not enough for this switch. */
    boolean distrusts() {
        return poller.answers() && loop.nowMs() < distrustedToMs;
    }

    private void compare(TableListing listing) {
        int lacking = table.doubt(Slot.Presence.CONFIRMED,
                (entry, sinceMs) -> !listing.has(entry) && !listing.overtaken.contains(entry.slot()));
        List<SwitchEntry> strays = strays(listing.entries());
        boolean sweeping = listing.askedMs >= connectedMs + STRAYS_AFTER_MS;
        List<SwitchEntry> unknown = strays.stream().filter(entry -> !listing.overtaken.contains(entry.slot())
                && !table.slotOf(entry, Slot::knows)).collect(Collectors.toList());
        if (sweeping) {
            leftovers = strays.stream().filter(entry -> unwanted.contains(entry.key())).collect(Collectors.toList());
            unwanted = strays.stream().map(SwitchEntry::key).collect(Collectors.toSet());
            unknown.forEach(table::inherit);
            // What the switch has not got needs no stand-in, which it may refuse as it did the entry itself.
            table.doubt(Slot.Presence.INHERITED,
                    (entry, sinceMs) -> !listing.hasKeyOf(entry) && !listing.overtaken.contains(entry.slot()));
        }
        boolean contradicted = lacking > 0 || sweeping && !unknown.isEmpty();
        if (contradicted) {
            distrust();
        }
        boolean news = contradicted || unread || strayGates == null;
        if (strayGates == null
                && (sweeping || gates(strays).stream().allMatch(gate -> table.slotOf(gate, Slot::knows)))) {
            strayGates = gates(strays);
        } else if (strayGates != null) {
            strayGates.removeIf(table::isInStep);
        }
        unread = false;
        listener.listed(table.device, listing, news);
    }

    private List<SwitchEntry> strays(Collection<? extends SwitchEntry> entries) {
        return entries.stream().filter(entry -> !table.slotOf(entry, Slot::wants)
                && !(loop.nowMs() < sparesGuardsToMs && entry instanceof Rule && RuleCompiler.guardsAVnf((Rule) entry)))
                .collect(Collectors.toList());
    }

    private static List<SwitchEntry> gates(List<SwitchEntry> strays) {
        return strays.stream().filter(entry -> !entry.drops()).collect(Collectors.toCollection(ArrayList::new));
    }
}
