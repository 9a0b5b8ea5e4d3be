package org.sovsfc.app.reconcile;

import java.util.Collection;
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
    private final int priority;
    private final RuleCompiler compiler;
    private final Map<DeviceId, SwitchTable> tables = new LinkedHashMap<>();
    private final Map<String, Steering> chains = new LinkedHashMap<>();
    /** The chains that have earlier routes. */
    private final Set<Steering> changing = new LinkedHashSet<>();
    /** The chains that wait for those. */
    private final Set<Steering> parked = new LinkedHashSet<>();
    private final Set<String> due = new LinkedHashSet<>();
    private Set<Rule> guards = Set.of();
    private Outcomes outcomes;
    private long wakeMs;
    private boolean starting = true;

    /** The priority is read once: rules at another one are another reconciler's work. */
    public Reconciler(Loop loop, Fabric fabric, Supplier<Settings> settings) {
        this.loop = loop;
        this.fabric = fabric;
        this.settings = settings;
        this.priority = settings.get().priority();
        this.compiler = new RuleCompiler(priority);
    }

    /** Takes over the stored chains. The gates of those named as confirmed stay open; any other starts closed. */
    public void start(List<Order> stored, Set<String> confirmed, Outcomes listener) {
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
    public void want(List<Order> orders) {
        loop.run(() -> {
            orders.forEach(order -> steering(order).want(order));
            orders.forEach(order -> due.add(order.intent.id()));
            advanceDue();
        });
    }

    /** Closes a chain's gates until its next order, or lets them open again. */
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

    private Steering steering(Order order) {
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

    /** The fences of a chain that has been outbid lie below every gate, so that they take nothing from the winner. */
    List<Rule> fences(Intent intent) {
        return intent.fenced().stream().flatMap(ends -> compiler.fences(ends, intent.nats(), intent.roaming()).stream())
                .map(fence -> intent.outbid() ? Rule.of(fence.device(), priority, fence.selector(), fence.treatment())
                        : fence).collect(Collectors.toList());
    }

    SwitchTable table(DeviceId device) {
        return tables.computeIfAbsent(device, id -> new SwitchTable(id, fabric, loop, settings));
    }

    RuleCompiler compiler() {
        return compiler;
    }

    Outcomes outcomes() {
        return outcomes;
    }

    Loop loop() {
        return loop;
    }

    Settings settings() {
        return settings.get();
    }
}
