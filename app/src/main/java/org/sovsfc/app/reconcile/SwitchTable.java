package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.criteria.Criterion;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.Rule;

/**
 * Keeps one switch's rules equal to those that are claimed. ONOS orders neither batches nor the rules in one, so only
 * one batch is under way at a time, and additions go before removals: a fence is never away between two owners.
 */
final class SwitchTable {
    /** Somebody who waits for rules. */
    interface Watcher {
        void rulesChanged();

        void rulesFailed(DeviceId device, String how);
    }

    private final DeviceId device;
    private final Fabric fabric;
    private final Loop loop;
    private final Supplier<Settings> settings;
    private final Map<Set<Criterion>, Slot> slots = new HashMap<>();
    private final Set<Slot> dirty = new LinkedHashSet<>();
    private boolean online;
    private boolean sendDue;
    private Batch underWay;

    SwitchTable(DeviceId device, Fabric fabric, Loop loop, Supplier<Settings> settings) {
        this.device = device;
        this.fabric = fabric;
        this.loop = loop;
        this.settings = settings;
    }

    boolean isOnline() {
        return online;
    }

    /** Adds a claim with 1, and takes it back with -1. */
    void claim(Rule rule, int change) {
        touch(rule).claim(rule, change);
    }

    /** Notes that the rule may be on the switch from before this node took over. */
    void inherit(Rule rule) {
        touch(rule).note(rule, Slot.Presence.INHERITED, 0);
    }

    /** Whether the switch has confirmed the rule's present fate, be that there or gone. If not, the watcher is told. */
    boolean inStep(Rule rule, Watcher watcher) {
        Slot slot = slots.get(Slot.matchOf(rule));
        if (slot == null || slot.inStep()) {
            return true;
        }
        slot.watchers.add(watcher);
        return false;
    }

    /** A switch that has been away may have lost anything. */
    void setOnline(boolean connected) {
        online = connected;
        if (underWay != null) {
            underWay.rules.values().forEach(slot -> slot.inFlight = false);
            underWay = null;
        }
        for (Slot slot : slots.values()) {
            slot.heldToMs = 0;
            slot.doubt((rule, sinceMs) -> true);
        }
        recheckAll();
    }

    /** Gives up on a switch that will not return. */
    void forget() {
        slots.values().forEach(Slot::forget);
        new ArrayList<>(slots.values()).forEach(this::tidy);
    }

    /** Squares this table with the rules of ours that ONOS held for the switch at the given time. */
    void sweep(Collection<Rule> stored, long takenMs) {
        Set<List<Object>> keys = stored.stream().map(Rule::key).collect(Collectors.toSet());
        slots.values().forEach(slot -> slot.doubt((rule, sinceMs) -> sinceMs < takenMs && !keys.contains(rule.key())));
        for (Rule rule : stored) {
            Slot slot = touch(rule);
            if (!slot.knows(rule)) {
                slot.note(rule, Slot.Presence.UNSURE, 0);
            }
        }
        recheckAll();
    }

    private void recheckAll() {
        dirty.addAll(slots.values());
        sendSoon();
    }

    private Slot touch(Rule rule) {
        Slot slot = slots.computeIfAbsent(Slot.matchOf(rule), Slot::new);
        dirty.add(slot);
        sendSoon();
        return slot;
    }

    private void sendSoon() {
        if (!sendDue) {
            sendDue = true;
            loop.run(this::send);
        }
    }

    private void send() {
        sendDue = false;
        List<Slot> settled = dirty.stream().filter(Slot::inStep).collect(Collectors.toList());
        settled.forEach(dirty::remove);
        if (online && underWay == null) {
            Batch batch = new Batch(true);
            if (batch.rules.isEmpty()) {
                batch = new Batch(false);
            }
            batch.send();
        }
        settled.forEach(this::tidy);
    }

    private void tidy(Slot slot) {
        if (slot.isEmpty()) {
            slots.remove(slot.match, slot);
            dirty.remove(slot);
        }
        List<Watcher> watchers = new ArrayList<>(slot.watchers);
        slot.watchers.clear();
        watchers.forEach(Watcher::rulesChanged);
    }

    private final class Batch {
        private final boolean adding;
        private final Map<Rule, Slot> rules = new LinkedHashMap<>();

        Batch(boolean adding) {
            this.adding = adding;
            long nowMs = loop.nowMs();
            for (Slot slot : dirty) {
                // After a failure additions pause, so that one refused rule does not hold up every removal.
                if (!adding || slot.heldToMs <= nowMs) {
                    (adding ? slot.missing() : slot.surplus()).forEach(rule -> rules.put(rule, slot));
                }
            }
        }

        void send() {
            if (rules.isEmpty()) {
                return;
            }
            underWay = this;
            rules.values().forEach(slot -> slot.inFlight = true);
            rules.forEach((rule, slot) -> slot.sent(rule));
            List<Rule> all = List.copyOf(rules.keySet());
            int timeoutMs = settings.get().installTimeoutMs();
            loop.after(timeoutMs, () -> finish(all, "did not answer within " + timeoutMs + " ms"));
            Consumer<Collection<Rule>> answer = refused -> loop.run(() -> finish(refused, "refused a rule"));
            if (adding) {
                fabric.add(device, all, answer);
            } else {
                fabric.remove(device, all, answer);
            }
        }

        private void finish(Collection<Rule> failed, String how) {
            if (underWay != this) {
                return;
            }
            rules.values().forEach(slot -> slot.inFlight = false);
            if (failed.isEmpty()) {
                rules.forEach(this::confirm);
                resume();
                return;
            }
            long pauseMs = settings.get().retryMs();
            Set<Watcher> watchers = new LinkedHashSet<>();
            for (Rule rule : failed) {
                rules.get(rule).heldToMs = loop.nowMs() + pauseMs;
                watchers.addAll(rules.get(rule).watchers);
            }
            if (adding) {
                resume();
                loop.after(pauseMs + 1, SwitchTable.this::sendSoon);
            } else {
                loop.after(pauseMs, this::resume);
            }
            watchers.forEach(watcher -> watcher.rulesFailed(device, how));
        }

        private void confirm(Rule rule, Slot slot) {
            if (adding) {
                slot.note(rule, Slot.Presence.CONFIRMED, loop.nowMs());
            } else {
                slot.removed(rule);
            }
        }

        private void resume() {
            if (underWay == this) {
                underWay = null;
                sendSoon();
            }
        }
    }
}
