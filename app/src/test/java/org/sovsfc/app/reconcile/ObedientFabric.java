package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.steering.SwitchEntry;

/** Switches that do at once what they are told, but for the entries that a test picks. */
final class ObedientFabric implements Fabric {
    /** Every batch, in order. */
    final List<List<SwitchEntry>> batches = new ArrayList<>();
    /** They are neither added nor removed, and ONOS says so. */
    Predicate<SwitchEntry> refused = entry -> false;
    /** They are not removed, and ONOS does not notice. */
    Predicate<SwitchEntry> undeletable = entry -> false;
    /** ONOS's store has lost them, so they are not removed until they have been added again. */
    final List<SwitchEntry> forgotten = new ArrayList<>();
    /** Is run after each single change. */
    Runnable check = () -> { };

    private final Map<SwitchEntry.Key, SwitchEntry> held = new LinkedHashMap<>();

    @Override
    public void add(DeviceId device, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer) {
        forgotten.removeAll(entries);
        apply(entries, entry -> held.put(entry.key(), entry), answer);
    }

    @Override
    public void remove(DeviceId device, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer) {
        apply(entries, entry -> held.compute(entry.key(), (key, old) ->
                undeletable.test(entry) || forgotten.contains(old) ? old : null), answer);
    }

    private void apply(List<SwitchEntry> entries, Consumer<SwitchEntry> change,
                       Consumer<Collection<SwitchEntry>> answer) {
        batches.add(entries);
        entries.stream().filter(refused.negate()).forEach(change.andThen(entry -> check.run()));
        answer.accept(entries.stream().filter(refused).collect(Collectors.toList()));
    }

    @Override
    public void read(DeviceId device, Consumer<Collection<SwitchEntry>> answer) {
        answer.accept(held.values().stream().filter(entry -> entry.device().equals(device))
                .collect(Collectors.toList()));
    }

    boolean has(SwitchEntry entry) {
        return held.containsKey(entry.key()) && held.get(entry.key()).actsLike(entry);
    }

    boolean hasAll(Collection<? extends SwitchEntry> entries) {
        return !entries.isEmpty() && entries.stream().allMatch(this::has);
    }

    boolean hasNone(Collection<? extends SwitchEntry> entries) {
        return !entries.isEmpty() && entries.stream().noneMatch(this::has);
    }

    boolean isEmpty() {
        return held.isEmpty();
    }
}
