package org.sovsfc.app.reconcile;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.SwitchEntry;

/** The tables of all switches, as the rollouts see them. */
final class SwitchTables {
    private final Function<DeviceId, SwitchTable> newTable;
    private final Map<DeviceId, SwitchTable> tables = new ConcurrentHashMap<>();
    /** Side gates that may still be taking other chains' traffic, by switch. */
    private final Map<DeviceId, Set<Rule>> revoked = new HashMap<>();
    /** At the start it has yet to hear which switches are connected, so it counts on all. */
    private boolean starting = true;

    SwitchTables(Fabric fabric, Loop loop, Supplier<Settings> settings, TableChecker.Listener listener) {
        long startedMs = loop.nowMs();
        WriteWindow window = new WriteWindow();
        newTable = device -> new SwitchTable(device, fabric, window, loop, settings, startedMs, listener);
    }

    SwitchTable of(DeviceId device) {
        return tables.computeIfAbsent(device, newTable);
    }

    /** For any thread. */
    Stream<SwitchTable> all() {
        return tables.values().stream().sorted(Comparator.comparing(table -> table.device.toString()));
    }

    void endStart() {
        starting = false;
    }

    /** Changes one claimant's claims. */
    void reclaim(Set<? extends SwitchEntry> before, Set<? extends SwitchEntry> after) {
        claim(after.stream().filter(entry -> !before.contains(entry)), 1);
        claim(before.stream().filter(entry -> !after.contains(entry)), -1);
    }

    /** Adds a claim to each with 1, and takes one back with -1. */
    void claim(Stream<? extends SwitchEntry> entries, int change) {
        entries.forEach(entry -> of(entry.device()).claim(entry, change));
    }

    void inherit(SwitchEntry entry) {
        of(entry.device()).inherit(entry);
    }

    boolean isInStep(SwitchEntry entry) {
        return of(entry.device()).isInStep(entry);
    }

    /** Until the switches have confirmed the present fate of these entries, be that there or gone. */
    Wait confirm(Stream<? extends SwitchEntry> entries) {
        return Wait.forEntries(entries.filter(entry -> !isInStep(entry)).collect(Collectors.toList()));
    }

    /** The same for the switches that can be reached. */
    Wait confirmIfReachable(Stream<? extends SwitchEntry> entries) {
        return confirm(entries.filter(entry -> isReachable(entry.device())));
    }

    private boolean isReachable(DeviceId device) {
        return starting || of(device).isOnline();
    }

    /** Only a switch knows what an earlier leader has left on it: side gates, or the rules of a route that has gone. */
    Wait strayGatesAreGone(Stream<DeviceId> devices) {
        return devices.distinct().filter(this::isReachable).map(device -> of(device).checker.strayGates()
                .map(gates -> confirm(gates.stream())).orElse(Wait.OWN_CHAIN)).reduce(Wait.NONE, Wait::and);
    }

    void revoke(List<Rule> gates) {
        gates.forEach(gate -> revoked.computeIfAbsent(gate.device(), device -> new LinkedHashSet<>()).add(gate));
    }

    void forgetGoneGates() {
        revoked.values().forEach(gates -> gates.removeIf(this::isInStep));
        revoked.values().removeIf(Set::isEmpty);
    }

    /** The revoked side gates that may still lie above some of the given fences. */
    Stream<Rule> revokedNear(List<Rule> fences) {
        return revoked.isEmpty() ? Stream.empty() : fences.stream().map(Rule::device).distinct()
                .flatMap(device -> revoked.getOrDefault(device, Set.of()).stream());
    }
}
