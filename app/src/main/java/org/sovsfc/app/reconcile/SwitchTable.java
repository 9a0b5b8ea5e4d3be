package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.criteria.Criterion;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;

/**
 * Keeps one switch's rules equal to those that are claimed. ONOS orders neither batches nor the rules in one, so only
 * one batch is under way at a time, and additions go before removals: a fence is never away between two owners.
 * A batch that was given up can still overtake later ones, so no rule that it would undo counts as confirmed.
 *
 * <p>ONOS's word that a batch is done is checked against the switch's own table soon after. Once a switch has failed,
 * it is checked before anything counts as confirmed.
 */
final class SwitchTable implements Batch.Sender {
    /** ONOS can sit on what reaches its flow store as that changes hands, and bring old rules back much later. */
    private static final long HANDOVER_MS = 500;
    private static final long DISTRUST_MS = 60_000;
    /** After a switch connects its rules are claimed first, so that it is never without both the old and the new. */
    private static final long STRAYS_AFTER_MS = 1000;
    /** How seldom a fence is tried again while a coarser one stands in for it. */
    private static final long COARSE_RETRY_MS = 10_000;

    /** Somebody who waits for rules. */
    interface Watcher {
        void rulesChanged();

        /** It is certain if the switch's own table shows it. */
        void rulesFailed(DeviceId device, String how, boolean certain);
    }

    /** Whoever keeps all the tables. */
    interface Keeper {
        /** It is a surprise if it is the first since the switch connected, or contradicts what was confirmed. */
        void read(DeviceId device, Reading reading, boolean surprise);

        /** Whether a rule that nothing claims may yet turn out to be wanted. */
        boolean spares(Rule stray);
    }

    private final DeviceId device;
    private final Fabric fabric;
    private final Loop loop;
    private final Supplier<Settings> settings;
    private final Keeper keeper;
    private final TableReader reader;
    private final Map<Set<Criterion>, Slot> slots = new LinkedHashMap<>();
    private final Set<Slot> dirty = new LinkedHashSet<>();
    /** Batches that were given up, and have since been answered or lost. */
    private final List<Batch> landed = new ArrayList<>();
    /** The fences that the switch has refused for their masks, each with the coarser one that is claimed for it. */
    private final Map<Rule, Rule> coarsened = new ConcurrentHashMap<>();
    private Set<Rule.Key> unwanted = Set.of();
    private volatile List<Rule> leftovers = List.of();
    private boolean online;
    private boolean unread;
    private long connectedMs;
    private long pausedToMs;
    private long distrustedToMs;
    private boolean sendDue;
    private Batch underWay;

    SwitchTable(DeviceId device, Fabric fabric, Loop loop, Supplier<Settings> settings, Keeper keeper) {
        this.device = device;
        this.fabric = fabric;
        this.loop = loop;
        this.settings = settings;
        this.keeper = keeper;
        this.reader = new TableReader(device, fabric, loop, this::compare);
    }

    boolean isOnline() {
        return online;
    }

    /** The rules that the switch still listed when they should have gone. For any thread. */
    List<Rule> leftovers() {
        return leftovers;
    }

    /** For any thread. */
    boolean hasCoarseFences() {
        return !coarsened.isEmpty();
    }

    /** Adds a claim with 1, and takes it back with -1. */
    void claim(Rule rule, int change) {
        Slot slot = touch(rule);
        slot.claim(rule, change);
        if (!slot.isClaimed(rule)) {
            refine(rule);
        }
    }

    /** Notes that the rule may be on the switch from before this node took over. */
    void inherit(Rule rule) {
        touch(rule).note(rule, Slot.Presence.INHERITED, 0);
    }

    /** Whether the switch has confirmed the rule's present fate, be that there or gone. */
    boolean inStep(Rule rule) {
        return slotOutOfStep(rule) == null;
    }

    /** The same, but if it has not, the watcher is told of what comes. */
    boolean inStep(Rule rule, Watcher watcher) {
        Slot slot = slotOutOfStep(rule);
        if (slot != null) {
            slot.watchers.add(watcher);
        }
        return slot == null;
    }

    private Slot slotOutOfStep(Rule rule) {
        Slot slot = slots.get(coarsened.getOrDefault(rule, rule).match());
        return slot == null || slot.inStep() ? null : slot;
    }

    /** A switch that has been away may have lost anything. */
    void setOnline(boolean connected) {
        online = connected;
        unread = true;
        connectedMs = loop.nowMs();
        pausedToMs = 0;
        if (underWay != null) {
            underWay.giveUp();
            underWay = null;
        }
        reader.written();
        reader.setOnline(connected);
        loop.after(STRAYS_AFTER_MS, () -> reader.readWithin(1));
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
        leftovers = List.of();
        slots.values().forEach(Slot::forget);
        new ArrayList<>(slots.values()).forEach(this::tidy);
    }

    /** Squares this table with the rules of ours that ONOS held for the switch at the given time. */
    void sweep(Collection<Rule> stored, long takenMs) {
        Set<Rule.Key> keys = stored.stream().map(Rule::key).collect(Collectors.toSet());
        slots.values().forEach(slot -> slot.doubt((rule, sinceMs) -> sinceMs < takenMs && !keys.contains(rule.key())));
        for (Rule rule : stored) {
            Slot slot = touch(rule);
            if (!slot.knows(rule)) {
                slot.note(rule, Slot.Presence.UNSURE, 0);
            }
        }
        recheckAll();
    }

    /** Squares it with what the switch itself has listed. */
    private void compare(Reading reading) {
        boolean contradicted = false;
        for (Slot slot : slots.values()) {
            if (!reading.overtaken.contains(slot.match) && slot.doubt((rule, sinceMs) -> !reading.has(rule))) {
                dirty.add(slot);
                contradicted = true;
            }
        }
        contradicted |= reading.askedMs >= connectedMs + STRAYS_AFTER_MS && findStrays(reading);
        if (contradicted) {
            distrust();
            sendSoon();
        }
        keeper.read(device, reading, contradicted || unread);
        unread = false;
    }

    /** Says whether there are any that this table knew nothing of. */
    private boolean findStrays(Reading reading) {
        List<Rule> strays = reading.rules().stream().filter(rule -> !keeper.spares(rule)
                && !(slots.containsKey(rule.match()) && slots.get(rule.match()).wants(rule)))
                .collect(Collectors.toList());
        List<Rule> unknown = strays.stream().filter(rule -> !reading.overtaken.contains(rule.match())
                && !(slots.containsKey(rule.match()) && slots.get(rule.match()).knows(rule)))
                .collect(Collectors.toList());
        leftovers = strays.stream().filter(rule -> unwanted.contains(rule.key())).collect(Collectors.toList());
        unwanted = strays.stream().map(Rule::key).collect(Collectors.toSet());
        unknown.forEach(this::inherit);
        return !unknown.isEmpty();
    }

    private void distrust() {
        distrustedToMs = loop.nowMs() + DISTRUST_MS;
    }

    private void recheckAll() {
        dirty.addAll(slots.values());
        sendSoon();
    }

    private Slot touch(Rule rule) {
        Slot slot = slots.computeIfAbsent(rule.match(), Slot::new);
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
            landed.forEach(batch -> dirty.addAll(batch.settle()));
            landed.clear();
        }
        List<Slot> settled = dirty.stream().filter(Slot::inStep).collect(Collectors.toList());
        settled.forEach(dirty::remove);
        if (online && underWay == null && pausedToMs <= loop.nowMs()) {
            Map<Rule, Slot> additions = additions();
            start(!additions.isEmpty(), additions.isEmpty() ? due(dirty.stream(), Slot::surplus) : additions);
        }
        settled.forEach(this::tidy);
    }

    private Map<Rule, Slot> additions() {
        // After a failure additions pause, so that one refused rule does not hold up every removal.
        Map<Rule, Slot> rules = due(dirty.stream().filter(slot -> slot.heldToMs <= loop.nowMs()), Slot::missing);
        // A port is closed last: until the rules above that are there, rules below may be carrying its chains.
        Set<Criterion> inUse = rules.keySet().stream().filter(rule -> !rule.drops() && !RuleCompiler.guardsAVnf(rule))
                .map(rule -> rule.selector().getCriterion(Criterion.Type.IN_PORT)).collect(Collectors.toSet());
        rules.keySet().removeIf(rule -> rule.closesAPort() && inUse.containsAll(rule.match()));
        return rules;
    }

    private static Map<Rule, Slot> due(Stream<Slot> slots, Function<Slot, List<Rule>> ofSlot) {
        Map<Rule, Slot> rules = new LinkedHashMap<>();
        slots.forEachOrdered(slot -> ofSlot.apply(slot).forEach(rule -> rules.put(rule, slot)));
        return rules;
    }

    private void start(boolean adding, Map<Rule, Slot> rules) {
        if (!rules.isEmpty()) {
            underWay = new Batch(adding, rules, loop, this);
            reader.writing(rules.keySet().stream().map(Rule::match).collect(Collectors.toList()));
            underWay.send(fabric, device, settings.get().installTimeoutMs());
        }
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

    @Override
    public boolean verify(Consumer<Reading> check) {
        boolean distrusted = reader.answers() && loop.nowMs() < distrustedToMs;
        if (distrusted) {
            reader.read(check);
        }
        return distrusted;
    }

    @Override
    public void done(Batch batch) {
        batch.rules.keySet().forEach(this::refine);
        resume(batch);
    }

    @Override
    public void failed(Batch batch, Collection<Rule> rules, Batch.Failure how) {
        long pauseMs = settings.get().retryMs();
        Set<Watcher> watchers = new LinkedHashSet<>();
        Set<Long> pausesMs = new TreeSet<>();
        for (Rule rule : rules) {
            Slot slot = batch.rules.get(rule);
            boolean coarse = batch.adding && how != Batch.Failure.SILENT && slot.isClaimed(rule) && coarsen(rule);
            if (!batch.adding && how == Batch.Failure.IGNORED && !rule.drops()) {
                // While it cannot be deleted, it can still be overwritten.
                inherit(rule);
            } else {
                slot.heldToMs = loop.nowMs() + (coarse ? COARSE_RETRY_MS : pauseMs);
                pausesMs.add(slot.heldToMs - loop.nowMs());
            }
            watchers.addAll(slot.watchers);
        }
        if (how != Batch.Failure.SILENT) {
            distrust();
        }
        if (batch.adding) {
            resume(batch);
            pausesMs.forEach(delayMs -> loop.after(delayMs + 1, this::sendSoon));
        } else {
            loop.after(pauseMs, () -> resume(batch));
        }
        String words = how == Batch.Failure.REFUSED ? "refused a rule" : how == Batch.Failure.SILENT
                ? "did not answer within " + settings.get().installTimeoutMs() + " ms"
                : batch.adding ? "lacks a rule that it was sent" : "keeps a rule that it was told to delete";
        watchers.forEach(watcher -> watcher.rulesFailed(device, words, batch.adding && how == Batch.Failure.IGNORED));
        if (hasCoarseFences()) {
            watchers.forEach(Watcher::rulesChanged);
        }
    }

    /** Says whether a coarser fence now stands in for the rule. */
    private boolean coarsen(Rule refused) {
        refused.coarser().filter(coarse -> coarsened.putIfAbsent(refused, coarse) == null)
                .ifPresent(coarse -> claim(coarse, 1));
        return coarsened.containsKey(refused);
    }

    private void refine(Rule rule) {
        Optional.ofNullable(coarsened.remove(rule)).ifPresent(coarse -> claim(coarse, -1));
    }

    @Override
    public void landed(Batch batch) {
        landed.add(batch);
        sendSoon();
    }

    private void resume(Batch batch) {
        if (underWay == batch) {
            underWay = null;
            reader.written();
            sendSoon();
        }
    }
}
