package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.SwitchEntry;

/** The books of one switch: which entries are claimed, which it has confirmed, and who waits for which. */
final class SwitchTable {
    /** Somebody who waits for entries. */
    interface Watcher {
        void rulesChanged();

        /** It is certain if the switch's own table shows it. */
        void rulesFailed(DeviceId device, String how, boolean certain);
    }

    final DeviceId device;
    final TableChecker checker;

    private final TableWriter writer;
    private final Map<SwitchEntry.Key, Slot> slots = new LinkedHashMap<>();
    /** The slots that may be out of step. */
    private final Set<Slot> dirty = new LinkedHashSet<>();
    /** The keys that the switch has refused, each with the coarser entry that is claimed for it. */
    private final Map<SwitchEntry.Key, SwitchEntry> coarsened = new ConcurrentHashMap<>();
    private boolean online;

    SwitchTable(DeviceId device, Fabric fabric, WriteWindow window, Loop loop, Supplier<Settings> settings,
            long startedMs, TableChecker.Listener listener) {
        this.device = device;
        this.checker = new TableChecker(this, fabric, loop, startedMs + settings.get().discoveryGraceMs(), listener);
        this.writer = new TableWriter(this, fabric, window, loop, settings);
    }

    /** Adds a claim with 1, and takes it back with -1. */
    void claim(SwitchEntry entry, int change) {
        Slot slot = slots.computeIfAbsent(entry.slot(), Slot::new);
        if (slot.claim(entry, change)) {
            recheck(List.of(slot));
        }
        if (isCoarsened(entry) && !slot.wants(entry)) {
            refine(entry);
        }
    }

    /** Notes that the entry may be on the switch without ONOS knowing of it. */
    void inherit(SwitchEntry entry) {
        touch(entry).note(entry, Slot.Presence.INHERITED, 0);
    }

    /** A fence that the switch will never take does not hold up the removal of its gate. */
    boolean isInStep(SwitchEntry entry) {
        Slot slot = slots.get(coarsened.getOrDefault(entry.key(), entry).slot());
        return slot == null || slot.isInStep() || hasCoarseEntries() && slot.isInStepBut(this::isCoarsened);
    }

    /** Tells the watcher of what becomes of an entry that is out of step. */
    void watch(SwitchEntry entry, Watcher watcher) {
        slots.get(coarsened.getOrDefault(entry.key(), entry).slot()).watch(watcher);
    }

    /** Whether the entry's slot passes a test. */
    boolean slotOf(SwitchEntry entry, BiPredicate<Slot, SwitchEntry> test) {
        Slot slot = slots.get(entry.slot());
        return slot != null && test.test(slot, entry);
    }

    /** For a gate that is giving way to another rule, the fences that would hold it up if it were wanted now. */
    Stream<Rule> fencesBefore(Rule gate) {
        return slotOf(gate, Slot::wants) ? Stream.empty() : WriteOrder.fencesBefore(gate, dirty, this::isCoarsened);
    }

    boolean isOnline() {
        return online;
    }

    /** A switch that has been away may have lost anything. */
    void setOnline(boolean connected) {
        online = connected;
        writer.restart();
        checker.setOnline(connected);
        slots.values().forEach(slot -> slot.heldToMs = 0);
        doubt(Slot.Presence.CONFIRMED, (entry, sinceMs) -> true);
        recheck(slots.values());
    }

    /** A master that goes takes with it the batches under way, and the entries that it had yet to back up. */
    void masterChanged() {
        setOnline(true);
        writer.pauseForHandover();
    }

    /** Gives up on a switch that will not return. */
    void forgetIfOffline() {
        if (!online) {
            checker.forget();
            slots.values().forEach(Slot::forget);
            List.copyOf(slots.values()).forEach(this::tidy);
        }
    }

    /** Squares this table with the rules of ours that ONOS held for the switch at the given time. */
    void sweep(Collection<? extends SwitchEntry> stored, long takenMs) {
        Set<SwitchEntry.Key> keys = stored.stream().map(SwitchEntry::key).collect(Collectors.toSet());
        doubt(Slot.Presence.CONFIRMED, (entry, sinceMs) -> entry.kind() == SwitchEntry.Kind.FLOW && sinceMs < takenMs
                && !keys.contains(entry.key()));
        stored.stream().filter(entry -> !slotOf(entry, Slot::knows))
                .forEach(entry -> touch(entry).note(entry, Slot.Presence.UNSURE, 0));
        checker.swept(stored);
    }

    /** Makes unsure the entries that the test picks, given each with the time of its confirmation, and counts them. */
    int doubt(Slot.Presence presence, BiPredicate<SwitchEntry, Long> test) {
        List<Slot> doubted = new ArrayList<>();
        for (Slot slot : slots.values()) {
            for (SwitchEntry entry : slot.pick(presence, test)) {
                slot.note(entry, Slot.Presence.UNSURE, 0);
                doubted.add(slot);
            }
        }
        recheck(doubted);
        return doubted.size();
    }

    /** Has a coarser entry stand in for one that the switch does not take, if there is any. */
    void coarsen(SwitchEntry refused) {
        refused.coarser().filter(coarse -> !isCoarsened(refused)).ifPresent(coarse -> {
            coarsened.put(refused.key(), coarse);
            claim(coarse, 1);
        });
    }

    void refine(SwitchEntry entry) {
        Optional.ofNullable(coarsened.remove(entry.key())).ifPresent(coarse -> claim(coarse, -1));
    }

    boolean isCoarsened(SwitchEntry entry) {
        return coarsened.containsKey(entry.key());
    }

    /** For any thread. */
    boolean hasCoarseEntries() {
        return !coarsened.isEmpty();
    }

    void recheck(Collection<Slot> some) {
        dirty.addAll(some);
        writer.sendSoon();
    }

    private Slot touch(SwitchEntry entry) {
        Slot slot = slots.computeIfAbsent(entry.slot(), Slot::new);
        dirty.add(slot);
        writer.sendSoon();
        return slot;
    }

    /** Tells the watchers of the slots that have come into step, and returns the others. */
    Collection<Slot> settle() {
        List<Slot> settled = dirty.stream().filter(Slot::isInStep).collect(Collectors.toList());
        settled.forEach(dirty::remove);
        settled.forEach(this::tidy);
        return dirty;
    }

    private void tidy(Slot slot) {
        if (slot.isEmpty()) {
            slots.remove(slot.key, slot);
            dirty.remove(slot);
        }
        slot.release();
    }
}
