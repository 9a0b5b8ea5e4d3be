package org.sovsfc.app.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.Ethernet;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.app.steering.Rule;

/**
 * A switch, its control channel, and ONOS's flow store for it. The channel keeps batches in order but not the rules in
 * one. As in ONOS, a poll puts back what the switch lacks and deletes what the store lacks.
 */
final class FakeSwitch {
    private static final long POLL_MS = 5000;

    final Part part;
    final DeviceId id;
    /** What ONOS holds of the app's rules. */
    final Map<Rule.Key, Rule> stored = new LinkedHashMap<>();
    /** The rules that ONOS has been asked to remove, and keeps until the switch has. */
    final Set<Rule.Key> pendingRemoval = new HashSet<>();
    /** Whether it has lost its table and not yet had it all back. */
    boolean blank;
    /** Whether it has been out of reach, or has lost its leader, and not yet caught up. */
    boolean behind;
    /** By when the leader has removed the rules that only its predecessor knew of. */
    long sweptByMs;
    long refusingToMs;
    /** How long ONOS sits on the next batch while later ones pass it, as it can after a change of master. */
    long nextBatchLateMs;

    private final Rig rig;
    private final Map<Rule.Key, Installed> table = new LinkedHashMap<>();
    private final Map<PortNumber, List<Installed>> byPort = new HashMap<>();
    /** What ONOS's reactive forwarding asks of every switch. */
    private final Installed punt;
    private Clock.Strand channel;

    FakeSwitch(Part part, Rig rig) {
        this.part = part;
        this.id = rig.world.id(part.name);
        this.rig = rig;
        this.punt = new Installed(Rule.of(id, 5, DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_IPV4)
                .build(), DefaultTrafficTreatment.builder().punt().build()));
    }

    boolean connected() {
        return channel != null;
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
        byPort.clear();
        blank = true;
    }

    void stall(long durationMs) {
        if (connected()) {
            channel.stall(durationMs);
        }
    }

    void send(boolean adding, List<Rule> rules, Consumer<Collection<Rule>> answer) {
        if (nextBatchLateMs > 0) {
            rig.outside.after(nextBatchLateMs, () -> send(adding, rules, answer));
            nextBatchLateMs = 0;
            return;
        }
        List<Rule> batch = new ArrayList<>();
        for (Rule rule : rules) {
            if (adding) {
                stored.put(rule.key(), rule);
            } else if (stored.remove(rule.key()) != null) {
                pendingRemoval.add(rule.key());
            }
            if (adding || pendingRemoval.contains(rule.key())) {
                batch.add(rule);
            }
        }
        if (connected()) {
            List<Rule> refused = enqueue(adding, batch);
            channel.run(() -> rig.acknowledge(() -> answer.accept(refused)));
        } else {
            rig.acknowledge(() -> answer.accept(rules));
        }
    }

    void read(Consumer<Collection<Rule>> answer) {
        if (connected()) {
            channel.run(() -> {
                List<Rule> rules = rules();
                rig.acknowledge(() -> answer.accept(rules));
            });
        }
    }

    /** Returns a list that fills with the refused rules. */
    private List<Rule> enqueue(boolean adding, List<Rule> batch) {
        List<Rule> refused = new ArrayList<>();
        Collections.shuffle(batch, rig.random);
        batch.forEach(rule -> channel.run(() -> {
            Installed entry = new Installed(rule);
            if (adding && rig.clock.nowMs() < refusingToMs && !table.containsKey(rule.key())
                    && rig.random.nextBoolean()) {
                rig.clock.log(() -> "  " + part + " refuses " + entry);
                refused.add(rule);
                return;
            }
            table.compute(rule.key(), (key, old) -> adding ? entry : null);
            if (!adding) {
                pendingRemoval.remove(rule.key());
            }
            byPort.keySet().removeIf(entry::listensAt);
            rig.clock.log(() -> "  " + part + (adding ? " + " : " - ") + entry);
            rig.watcher.ruleChanged(this, entry);
        }));
        return refused;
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
        List<Rule> missing = stored.values().stream().filter(rule -> !table.containsKey(rule.key())
                || !table.get(rule.key()).rule.treatment().equals(rule.treatment())).collect(Collectors.toList());
        List<Rule> extraneous = rules().stream().filter(rule -> !stored.containsKey(rule.key()))
                .collect(Collectors.toList());
        if ((blank || behind) && rig.clock.nowMs() > sweptByMs && missing.isEmpty() && extraneous.isEmpty()) {
            rig.clock.log(() -> part + " has caught up");
            blank = false;
            behind = false;
        }
        enqueue(false, extraneous);
        enqueue(true, missing);
    }

    /** The rules that a frame may be given to: several only where OpenFlow leaves the choice to the switch. */
    List<Installed> lookUp(PortNumber port, Frame frame) {
        List<Installed> best = new ArrayList<>(List.of(punt));
        for (Installed entry : byPort.computeIfAbsent(port, key -> table.values().stream()
                .filter(each -> each.listensAt(port)).collect(Collectors.toList()))) {
            if (entry.priority >= best.get(0).priority && entry.matches(frame)) {
                best.removeIf(other -> other.priority < entry.priority);
                best.add(entry);
            }
        }
        return best;
    }

    /** The app's rules. */
    List<Rule> rules() {
        return table.values().stream().map(entry -> entry.rule).collect(Collectors.toList());
    }

    List<FlowEntry> report() {
        return Stream.concat(Stream.of(punt.rule), rules().stream()).map(rule -> new DefaultFlowEntry(
                DefaultFlowRule.builder().forDevice(id).fromApp(new DefaultApplicationId(1, "sim")).makePermanent()
                        .withPriority(rule.priority()).withSelector(rule.selector()).withTreatment(rule.treatment())
                        .build(), FlowEntry.FlowEntryState.ADDED)).collect(Collectors.toList());
    }
}
