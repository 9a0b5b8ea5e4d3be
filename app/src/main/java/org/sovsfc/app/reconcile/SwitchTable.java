package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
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
 * A batch that was given up can still overtake later ones, so no rule that it would undo counts as confirmed.
 */
final class SwitchTable {
    /** After a change of master ONOS can sit on a batch for 5 s. One that is silent for this long is taken for lost. */
    private static final long STRAY_MS = 10_000;
    /** That happens to what reaches ONOS's flow store as it changes hands, and can bring old rules back much later. */
    private static final long HANDOVER_MS = 500;

    /** Somebody who waits for rules. */
    interface Watcher {
        void rulesChanged();

        void rulesFailed(DeviceId device, String how);
    }

    private final DeviceId device;
    private final Fabric fabric;
    private final Loop loop;
    private final Supplier<Settings> settings;
    private final Map<Set<Criterion>, Slot> slots = new LinkedHashMap<>();
    private final Set<Slot> dirty = new LinkedHashSet<>();
    /** Batches that were given up, and have since been answered or lost. */
    private final List<Batch> landed = new ArrayList<>();
    private boolean online;
    private long pausedToMs;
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
        pausedToMs = 0;
        if (underWay != null) {
            underWay.giveUp();
            underWay = null;
        }
        for (Slot slot : slots.values()) {
            slot.heldToMs = 0;
            slot.doubt((rule, sinceMs) -> true);
        }
        recheckAll();
    }

    /** A master that goes takes with it the batches under way, and the rules that it had yet to back up. */
    void masterChanged() {
        setOnline(true);
        pausedToMs = loop.nowMs() + HANDOVER_MS;
        loop.after(HANDOVER_MS + 1, this::sendSoon);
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
        if (underWay == null) {
            // Only now, or the answer to the batch under way would confirm what the late one may have undone.
            landed.forEach(Batch::settle);
            landed.clear();
        }
        List<Slot> settled = dirty.stream().filter(Slot::inStep).collect(Collectors.toList());
        settled.forEach(dirty::remove);
        if (online && underWay == null && pausedToMs <= loop.nowMs()) {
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
        private final Map<Slot.Stray, Slot> strays = new LinkedHashMap<>();
        private boolean awaited = true;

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
            loop.after(timeoutMs, () -> {
                if (awaited) {
                    giveUp();
                    finish(all, "did not answer within " + timeoutMs + " ms");
                }
            });
            Consumer<Collection<Rule>> answer = refused -> loop.run(() -> answered(refused));
            if (adding) {
                fabric.add(device, all, answer);
            } else {
                fabric.remove(device, all, answer);
            }
        }

        private void answered(Collection<Rule> refused) {
            if (awaited) {
                stopWaiting();
                finish(refused, "refused a rule");
            } else {
                land();
            }
        }

        void giveUp() {
            if (awaited) {
                stopWaiting();
                rules.forEach((rule, slot) -> strays.put(slot.strayed(rule, adding), slot));
                loop.after(STRAY_MS, this::land);
            }
        }

        private void stopWaiting() {
            awaited = false;
            rules.values().forEach(slot -> slot.inFlight = false);
        }

        private void land() {
            landed.add(this);
            sendSoon();
        }

        void settle() {
            strays.forEach((stray, slot) -> slot.settled(stray));
            dirty.addAll(strays.values());
            strays.clear();
        }

        private void finish(Collection<Rule> failed, String how) {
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
