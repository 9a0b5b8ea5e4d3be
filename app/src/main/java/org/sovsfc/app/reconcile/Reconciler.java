package org.sovsfc.app.reconcile;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.network.AttachedVnf;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.steering.SwitchEntry;

/** Makes the switches do what the orders say. Its methods may be called on any thread, and return at once. */
public final class Reconciler {
    private final Loop loop;
    private final Rollouts rollouts;
    private final SwitchTables tables;
    private Set<Rule> guards = Set.of();

    /** The priority is read once: rules at another one are another reconciler's work. */
    public Reconciler(Loop loop, Fabric fabric, Supplier<Settings> settings) {
        this.loop = loop;
        this.rollouts = new Rollouts(loop, fabric, settings);
        this.tables = rollouts.tables;
    }

    /** Takes over the stored chains. The gates of those named as confirmed stay open; any other starts closed. */
    public void start(List<RolloutOrder> stored, Set<String> confirmed, RolloutListener listener) {
        loop.run(() -> rollouts.start(stored, confirmed, listener));
    }

    /** Orders that were decided together must be given together. */
    public void want(List<RolloutOrder> orders) {
        loop.run(() -> rollouts.headStart.after(() -> rollouts.give(orders, ChainRollout::want)));
    }

    /** Closes a chain's gates until an order changes its route, or lets them open again. */
    public void setShut(String id, boolean shut) {
        setShut(List.of(id), shut);
    }

    public void setShut(List<String> ids, boolean shut) {
        loop.run(() -> rollouts.headStart.after(() -> ids.forEach(id -> rollouts.setShut(id, shut))));
    }

    /** Lets the calls of {@link #want} and {@link #setShut} that follow wait briefly until these chains are up. */
    public void giveHeadStart(Collection<String> ids) {
        loop.run(() -> rollouts.headStart.begin(ids));
    }

    public void endHeadStart() {
        loop.run(rollouts.headStart::end);
    }

    public void guard(Collection<AttachedVnf> attachedVnfs) {
        loop.run(() -> {
            Set<Rule> next = attachedVnfs.stream().flatMap(attachedVnf -> compiler().guards(attachedVnf).stream())
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            tables.reclaim(guards, next);
            guards = next;
        });
    }

    /** Tell it of every connection, even of a switch that seemed never to be away: its tables may be empty. */
    public void setOnline(DeviceId device, boolean online) {
        loop.run(() -> {
            tables.of(device).setOnline(online);
            rollouts.advanceSoon(device);
        });
    }

    /** Tells it that a connected switch has a new master. */
    public void masterChanged(DeviceId device) {
        loop.run(() -> {
            tables.of(device).masterChanged();
            rollouts.advanceSoon(device);
        });
    }

    /** Stops waiting for a switch that ONOS does not know. */
    public void forget(DeviceId device) {
        loop.run(() -> tables.of(device).forgetIfOffline());
    }

    /** Removes entries of ours that nothing claims, and puts back those that somebody took out of ONOS. */
    public void sweep(DeviceId device, Collection<? extends SwitchEntry> stored, long takenMs) {
        loop.run(() -> {
            boolean first = tables.of(device).checker.strayGates().isEmpty();
            tables.of(device).sweep(stored, takenMs);
            if (first) {
                rollouts.advanceSoon(device);
            }
        });
    }

    /** The rules of ours that each switch still has although nothing wants them. */
    public Map<DeviceId, List<Rule>> leftovers() {
        return tables.all().flatMap(table -> Rule.among(table.checker.leftovers()))
                .collect(Collectors.groupingBy(Rule::device, LinkedHashMap::new, Collectors.toList()));
    }

    /** The switches at which a fence drops more than it should, because they refuse masked ports. */
    public List<DeviceId> coarselyFenced() {
        return tables.all().filter(SwitchTable::hasCoarseEntries).map(table -> table.device)
                .collect(Collectors.toList());
    }

    public RuleCompiler compiler() {
        return rollouts.compiler;
    }
}
