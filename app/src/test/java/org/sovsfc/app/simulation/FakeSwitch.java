package org.sovsfc.app.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.Ethernet;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.app.network.ShareTable;
import org.sovsfc.app.steering.FailoverGroup;
import org.sovsfc.app.steering.RateMeter;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.SwitchEntry;

/**
 * A switch, its control channel, and ONOS's flow store for it. The channel keeps batches in order but not the rules in
 * one. As in ONOS, a poll puts back what the switch lacks, and never repeats a delete.
 */
final class FakeSwitch {
    static final long POLL_MS = 5000;

    final Part part;
    final DeviceId id;
    final FakeTable table = new FakeTable();
    /** The range guards, of which ONOS's store knows nothing. */
    final FakeTable guards = new FakeTable();
    /** Nor does it know of these. */
    final Map<Integer, FailoverGroup> groups = new LinkedHashMap<>();
    final Map<Integer, RateMeter> meters = new LinkedHashMap<>();
    /** What ONOS holds of the app's rules. */
    final Map<Rule.Key, Rule> stored = new LinkedHashMap<>();
    /** The rules that ONOS has been asked to remove, and keeps until the switch has. */
    final Set<Rule.Key> pendingRemoval = new HashSet<>();
    /** Whether it has lost its table, or a change that was reported done, and has not been put right yet. */
    boolean damaged;
    /** Whether it has been out of reach, or has lost its leader, and not yet caught up. */
    boolean behind;
    /** By when the leader has removed the rules that it did not know of. */
    long sweptByMs;
    long refusingToMs;
    /** Until when it refuses rules with an error that ONOS ignores. */
    long ignoringToMs;
    long losingDeletesToMs;
    boolean refusesMasks;
    boolean refusesGroups;
    /** How long ONOS sits on the next batch while later ones pass it, as it can after a change of master. */
    long nextBatchLateMs;

    private final Rig rig;
    /** What ONOS's reactive forwarding asks of every switch. */
    private final Installed punt;
    private final Installed miss;
    /** The fences that may stand in for those which it has refused for their masks. */
    private final Set<Rule.Key> coarse = new HashSet<>();
    private Clock.Strand channel;
    private int mostRules;

    FakeSwitch(Part part, Rig rig) {
        this.part = part;
        this.id = rig.world.id(part.name);
        this.rig = rig;
        this.punt = new Installed(Rule.of(id, 5, DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_IPV4)
                .build(), DefaultTrafficTreatment.builder().punt().build()));
        this.miss = new Installed(Rule.of(id, 0, DefaultTrafficSelector.emptySelector(),
                DefaultTrafficTreatment.emptyTreatment()));
    }

    boolean connected() {
        return channel != null;
    }

    /** Null while it is not connected. */
    Clock.Strand channel() {
        return channel;
    }

    void connect() {
        channel = rig.clock.strand(rig::lagMs, Runnable::run);
        pollLater(channel);
    }

    void disconnect() {
        if (connected()) {
            channel.kill();
        }
        channel = null;
        behind = true;
    }

    void wipe() {
        table.clear();
        guards.clear();
        groups.clear();
        meters.clear();
        damaged = true;
    }

    void stall(long durationMs) {
        if (connected()) {
            channel.stall(durationMs);
        }
    }

    void send(boolean adding, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer) {
        if (nextBatchLateMs > 0) {
            rig.outside.after(nextBatchLateMs, () -> send(adding, entries, answer));
            nextBatchLateMs = 0;
            return;
        }
        if (entries.get(0).kind() != SwitchEntry.Kind.FLOW) {
            sendNamed(adding, entries, answer);
            return;
        }
        List<Rule> batch = new ArrayList<>();
        for (Rule rule : Rule.among(entries).collect(Collectors.toList())) {
            if (adding) {
                stored.put(rule.key(), rule);
                pendingRemoval.remove(rule.key());
            } else if (stored.remove(rule.key()) != null) {
                pendingRemoval.add(rule.key());
            }
            if (adding || pendingRemoval.contains(rule.key())) {
                batch.add(rule);
            }
        }
        if (connected()) {
            List<SwitchEntry> refused = enqueue(adding, batch);
            channel.run(() -> rig.acknowledge(() -> answer.accept(refused)));
        } else {
            rig.acknowledge(() -> answer.accept(entries));
        }
    }

    /** A switch deletes with a group or a meter the rules that name it. */
    private void sendNamed(boolean adding, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer) {
        if (!connected()) {
            rig.acknowledge(() -> answer.accept(entries));
            return;
        }
        channel.run(() -> {
            boolean refused = adding && (refusesGroups || strikes(refusingToMs));
            for (SwitchEntry entry : refused ? List.<SwitchEntry>of() : entries) {
                rig.clock.log(() -> "  " + part + (adding ? " + " : " - ") + entry);
                if (entry instanceof RateMeter) {
                    set(meters, ((RateMeter) entry).id(), adding ? (RateMeter) entry : null, each -> each.meter);
                } else {
                    set(groups, ((FailoverGroup) entry).id(), adding ? (FailoverGroup) entry : null,
                            each -> each.group);
                }
            }
            rig.acknowledge(() -> answer.accept(refused ? entries : List.of()));
        });
    }

    private <T> void set(Map<Integer, T> named, int id, T value, ToIntFunction<Installed> names) {
        List.copyOf(table.entries()).stream().filter(each -> value == null && names.applyAsInt(each) == id)
                .forEach(each -> change(table, each, false));
        named.compute(id, (key, old) -> value);
    }

    void read(Consumer<Collection<SwitchEntry>> answer) {
        if (connected()) {
            channel.run(() -> {
                List<SwitchEntry> rules = new ArrayList<>(rules());
                rules.addAll(groups.values());
                rules.addAll(meters.values());
                rig.acknowledge(() -> answer.accept(rules));
            });
        }
    }

    /** Returns a list that fills with the refused rules. */
    private List<SwitchEntry> enqueue(boolean adding, List<Rule> batch) {
        List<SwitchEntry> refused = new ArrayList<>();
        Collections.shuffle(batch, rig.random);
        batch.forEach(rule -> channel.run(adding ? () -> add(rule, refused) : () -> remove(rule, refused)));
        return refused;
    }

    private void add(Rule rule, List<SwitchEntry> refused) {
        Installed old = table.get(rule);
        if (old != null && old.rule.actsLike(rule)) {
            old.undeleted = false;
            return;
        }
        Installed entry = new Installed(rule);
        if (refusesMaskOf(rule) || entry.group != 0 && !groups.containsKey(entry.group)
                || entry.meter != 0 && !meters.containsKey(entry.meter) || old == null && strikes(refusingToMs)) {
            rig.clock.log(() -> "  " + part + " refuses " + entry);
            rule.coarser().ifPresent(fence -> coarse.add(fence.key()));
            refused.add(rule);
        } else if (strikes(ignoringToMs)) {
            rule.coarser().ifPresent(fence -> coarse.add(fence.key()));
            deceive("ignores", entry);
        } else {
            change(table, entry, true);
        }
    }

    private void remove(Rule rule, List<SwitchEntry> refused) {
        Installed old = table.get(rule);
        if (old == null && refusesMaskOf(rule)) {
            refused.add(rule);
            return;
        }
        if (old != null && strikes(losingDeletesToMs)) {
            old.undeleted = true;
            deceive("keeps", old);
            return;
        }
        pendingRemoval.remove(rule.key());
        if (old != null) {
            change(table, old, false);
        }
    }

    private boolean refusesMaskOf(Rule rule) {
        return refusesMasks && rule.dropping().coarser().isPresent();
    }

    private boolean strikes(long untilMs) {
        return rig.clock.nowMs() < untilMs && rig.random.nextBoolean();
    }

    private void deceive(String how, Installed entry) {
        rig.clock.log(() -> "  " + part + " " + how + " " + entry);
        sweptByMs = Math.max(sweptByMs, rig.clock.nowMs() + POLL_MS);
        if (!damaged) {
            damaged = true;
            rig.watcher.conditionChanged(this);
        }
    }

    void change(FakeTable where, Installed entry, boolean adding) {
        rig.watcher.changeRule(this, entry, () -> {
            rig.clock.log(() -> "  " + part + (adding ? " + " : " - ") + entry);
            if (adding) {
                where.put(entry);
                mostRules = Math.max(mostRules, table.entries().size());
            } else {
                where.remove(entry.rule);
            }
        });
    }

    /** The most of the reconciler's rules that it has had since this was last asked. */
    int mostRules() {
        int most = Math.max(mostRules, table.entries().size());
        mostRules = 0;
        return most;
    }

    private void pollLater(Clock.Strand connection) {
        rig.outside.after(POLL_MS, () -> {
            if (channel == connection) {
                poll();
                pollLater(connection);
            }
        });
    }

    private void poll() {
        if (!channel.idle() || rig.leader().isEmpty()) {
            return;
        }
        List<Rule> missing = stored.values().stream().filter(rule -> table.get(rule) == null
                || !table.get(rule).rule.treatment().equals(rule.treatment())).collect(Collectors.toList());
        List<Rule> extraneous = rules().stream().filter(rule -> !stored.containsKey(rule.key()))
                .collect(Collectors.toList());
        if ((damaged || behind) && rig.clock.nowMs() > sweptByMs && missing.isEmpty() && extraneous.isEmpty()) {
            rig.clock.log(() -> part + " has caught up");
            damaged = false;
            behind = false;
            rig.watcher.conditionChanged(this);
        }
        extraneous.removeIf(rule -> rig.keepsExtraneousRules || pendingRemoval.contains(rule.key()));
        enqueue(false, extraneous);
        enqueue(true, missing);
    }

    /** The rules that a frame may be given to: several only where OpenFlow leaves the choice to the switch. */
    List<Installed> lookUp(long port, HeaderBits headers) {
        List<Installed> best = new ArrayList<>(2);
        best.add(port == ShareTable.PORT.toLong() ? miss : punt);
        table.lookUp(port, headers, best);
        guards.lookUp(port, headers, best);
        return best;
    }

    boolean isCoarseFence(Installed entry) {
        return coarse.contains(entry.rule.key());
    }

    /** The reconciler's rules. */
    List<Rule> rules() {
        return table.entries().stream().map(entry -> entry.rule).collect(Collectors.toList());
    }

    List<FlowEntry> report() {
        return Stream.of(List.of(punt), table.entries(), guards.entries()).flatMap(Collection::stream)
                .map(Installed::listed).collect(Collectors.toList());
    }
}
