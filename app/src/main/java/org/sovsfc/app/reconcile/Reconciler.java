package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.network.Appliance;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;

/** Makes the switches do what the intents say. Its public methods may be called on any thread, and return at once. */
public final class Reconciler {
    private final Loop loop;
    private final Fabric fabric;
    private final Supplier<Settings> settings;
    private final RuleCompiler compiler;
    private final Map<DeviceId, SwitchTable> tables = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Map<String, Steering> chains = new LinkedHashMap<>();
    /** The chains that have earlier routes. */
    private final Set<Steering> changing = new LinkedHashSet<>();
    /** The chains that wait for those. */
    private final Set<Steering> parked = new LinkedHashSet<>();
    private final Set<String> due = new LinkedHashSet<>();
    /** Side gates that may still be taking other chains' traffic, by switch. */
    private final Map<DeviceId, Set<Rule>> revoked = new HashMap<>();
    private final Inspector inspector = new Inspector();
    private final long startedMs;
    private Set<Rule> guards = Set.of();
    private RolloutListener outcomes;
    private long wakeMs;
    private boolean starting = true;

    /** The priority is read once: rules at another one are another reconciler's work. */
    public Reconciler(Loop loop, Fabric fabric, Supplier<Settings> settings) {
        this.loop = loop;
        this.fabric = fabric;
        this.settings = settings;
        this.compiler = new RuleCompiler(settings.get().priority());
        this.startedMs = loop.nowMs();
    }

    /** Takes over the stored chains. The gates of those named as confirmed stay open; any other starts closed. */
    public void start(List<RolloutOrder> stored, Set<String> confirmed, RolloutListener listener) {
        loop.run(() -> {
            outcomes = listener;
            stored.forEach(order -> steering(order).inherit(order, confirmed.contains(order.intent.id())));
            chains.values().forEach(Steering::rulesChanged);
            advanceDue();
            loop.after(settings().retryMs(), () -> {
                starting = false;
                chains.keySet().forEach(this::advanceSoon);
            });
        });
    }

    /** Orders that were decided together must be given together. */
    public void want(List<RolloutOrder> orders) {
        loop.run(() -> {
            orders.forEach(order -> steering(order).want(order));
            orders.forEach(order -> due.add(order.intent.id()));
            advanceDue();
        });
    }

    /** Closes a chain's gates until an order changes its route, or lets them open again. */
    public void setShut(String id, boolean shut) {
        loop.run(() -> Optional.ofNullable(chains.get(id)).ifPresent(steering -> {
            // At once: the next order may be waiting already, and would open the gates before they had closed.
            steering.setShut(shut);
            steering.advance();
        }));
    }

    public void guard(Collection<Appliance> appliances) {
        loop.run(() -> {
            Set<Rule> next = appliances.stream().flatMap(appliance -> compiler.guards(appliance).stream())
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            next.stream().filter(rule -> !guards.contains(rule)).forEach(rule -> claim(rule, 1));
            guards.stream().filter(rule -> !next.contains(rule)).forEach(rule -> claim(rule, -1));
            guards = next;
        });
    }

    /** Tell it of every connection, even of a switch that seemed never to be away: its tables may be empty. */
    public void setOnline(DeviceId device, boolean online) {
        loop.run(() -> {
            table(device).setOnline(online);
            chains.keySet().forEach(this::advanceSoon);
        });
    }

    /** Tells it that a connected switch has a new master. */
    public void masterChanged(DeviceId device) {
        loop.run(() -> {
            table(device).masterChanged();
            chains.keySet().forEach(this::advanceSoon);
        });
    }

    /** Stops waiting for a switch that ONOS does not know. */
    public void forget(DeviceId device) {
        loop.run(() -> {
            if (!table(device).isOnline()) {
                table(device).forget();
            }
        });
    }

    /** Removes rules of ours that nothing claims, and puts back those that somebody took out of ONOS. */
    public void sweep(DeviceId device, Collection<Rule> stored, long takenMs) {
        loop.run(() -> table(device).sweep(stored, takenMs));
    }

    /** The rules of ours that each switch still has although nothing wants them. */
    public Map<DeviceId, List<Rule>> leftovers() {
        Map<DeviceId, List<Rule>> leftovers = new LinkedHashMap<>();
        tables.forEach((device, table) -> leftovers.put(device, table.leftovers()));
        leftovers.values().removeIf(List::isEmpty);
        return leftovers;
    }

    /** The switches at which a fence drops more than it should, because they refuse masked ports. */
    public List<DeviceId> coarselyFenced() {
        List<DeviceId> devices = new ArrayList<>();
        tables.forEach((device, table) -> {
            if (table.hasCoarseFences()) {
                devices.add(device);
            }
        });
        return devices;
    }

    private Steering steering(RolloutOrder order) {
        return chains.computeIfAbsent(order.intent.id(), id -> new Steering(this));
    }

    void advanceSoon(String id) {
        if (due.isEmpty()) {
            loop.run(this::advanceDue);
        }
        due.add(id);
    }

    private void advanceDue() {
        List<Steering> now = due.stream().map(chains::get).filter(Objects::nonNull).collect(Collectors.toList());
        due.clear();
        boolean wake = now.stream().anyMatch(steering -> changing.contains(steering) && !parked.contains(steering));
        now.forEach(Steering::advance);
        if (wake) {
            parked.forEach(Steering::rulesChanged);
        }
    }

    void park(Steering steering) {
        parkUntil(steering, loop.nowMs() + settings().retryMs());
    }

    void parkUntil(Steering steering, long timeMs) {
        parked.add(steering);
        long nowMs = loop.nowMs();
        if (wakeMs <= nowMs) {
            wakeMs = Math.min(timeMs, nowMs + settings().retryMs());
            loop.after(wakeMs - nowMs + 1, () -> parked.forEach(Steering::rulesChanged));
        }
    }

    void unpark(Steering steering) {
        parked.remove(steering);
    }

    void setChanging(Steering steering, boolean isChanging) {
        if (isChanging) {
            changing.add(steering);
        } else {
            changing.remove(steering);
        }
    }

    Stream<Steering> all() {
        return chains.values().stream();
    }

    Stream<Steering> changing() {
        return changing.stream();
    }

    void drop(String id) {
        chains.remove(id);
    }

    void claim(Rule rule, int change) {
        table(rule.device()).claim(rule, change);
    }

    /** At the start it has yet to hear which switches are connected, so it counts on all. */
    boolean isReachable(DeviceId device) {
        return starting || table(device).isOnline();
    }

    void revoked(List<Rule> gates) {
        gates.forEach(gate -> revoked.computeIfAbsent(gate.device(), device -> new LinkedHashSet<>()).add(gate));
    }

    /** The revoked side gates that may still lie above some of the given fences. */
    Stream<Rule> revokedNear(List<Rule> fences) {
        revoked.forEach((device, gates) -> gates.removeIf(table(device)::inStep));
        revoked.values().removeIf(Set::isEmpty);
        return revoked.isEmpty() ? Stream.empty() : fences.stream().map(Rule::device).distinct()
                .flatMap(device -> revoked.getOrDefault(device, Set.of()).stream());
    }

    SwitchTable table(DeviceId device) {
        return tables.computeIfAbsent(device, id -> new SwitchTable(id, fabric, loop, settings, inspector));
    }

    public RuleCompiler compiler() {
        return compiler;
    }

    RolloutListener outcomes() {
        return outcomes;
    }

    Loop loop() {
        return loop;
    }

    Settings settings() {
        return settings.get();
    }

    /** Holds the chains against what the switches themselves have listed. */
    private final class Inspector implements SwitchTable.Keeper {
        private final Map<DeviceId, Long> wholeMs = new HashMap<>();
        private final Set<DeviceId> holed = new HashSet<>();

        @Override
        public void read(DeviceId device, Reading reading, boolean surprise) {
            if (surprise) {
                chains.keySet().forEach(Reconciler.this::advanceSoon);
            }
            if (surprise || holed.contains(device)) {
                Set<String> ids = chains.keySet().stream().filter(id -> chains.get(id).lacksFences(device, reading))
                        .collect(Collectors.toSet());
                outcomes.unfenced(device, ids, wholeMs.getOrDefault(device, 0L));
                if (!ids.isEmpty()) {
                    holed.add(device);
                    return;
                }
            }
            holed.remove(device);
            wholeMs.put(device, reading.askedMs);
        }

        /** After a start ONOS may take its time to tell of the VNFs again. */
        @Override
        public boolean spares(Rule stray) {
            return loop.nowMs() < startedMs + settings().discoveryGraceMs() && RuleCompiler.guardsAVnf(stray);
        }
    }
}
