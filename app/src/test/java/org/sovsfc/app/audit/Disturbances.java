package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.store.Whereabouts;

/** Draws changes to what an audit is told. Each changes one thing, and leaves the rest as it was. */
final class Disturbances {
    private final RandomScene drawn;
    private final Random random;

    /** All that an audit is told. */
    static final class Facts {
        final Map<DeviceId, List<FlowEntry>> tables = new HashMap<>();
        List<StoredChain> chains;
        TopologySnapshot topology;
        Settings settings = GivenSource.DEFAULTS;
        long nowMs;

        Facts(Scene scene) {
            scene.tables.forEach((device, entries) -> tables.put(device, new ArrayList<>(entries)));
            chains = new ArrayList<>(scene.rig.decider().snapshot().chains());
            topology = scene.rig.decider().topology();
            nowMs = scene.rig.clock().nowMs();
        }

        StateSnapshot snapshot() {
            return StateSnapshot.of(topology, chains);
        }
    }

    Disturbances(RandomScene drawn) {
        this.drawn = drawn;
        this.random = drawn.random;
    }

    Consumer<Facts> draw() {
        int dice = random.nextInt(10);
        return dice < 5 ? ofTables() : dice < 9 ? ofChains() : ofSurroundings();
    }

    /** Every rule that it makes has the cookie of one that was there. */
    private Consumer<Facts> ofTables() {
        FlowEntry old = any(drawn.scene.tables.values().stream().flatMap(List::stream).collect(Collectors.toList()));
        TrafficSelector.Builder wider = DefaultTrafficSelector.builder();
        old.selector().criteria().stream().filter(each -> random.nextInt(4) > 0).forEach(wider::add);
        PortNumber port = any(List.copyOf(drawn.scene.rig.decider().topology().switches().get(old.deviceId())
                .orElseThrow().portMbps().keySet()));
        TrafficTreatment other = drawn.pick(DefaultTrafficTreatment.builder().punt(), DefaultTrafficTreatment.builder(),
                DefaultTrafficTreatment.builder().setOutput(port)).build();
        FlowEntry replacement = drawn.pick(like(old, old.priority(), old.selector(), other),
                like(old, drawn.pick(1, 50_000), old.selector(), old.treatment()),
                like(old, old.priority(), wider.build(), old.treatment()),
                new DefaultFlowEntry(old, drawn.pick(FlowEntryState.values())));
        FlowEntry foreign = like(old, drawn.pick(1, old.priority(), 50_000), wider.build(), other);
        long order = random.nextLong();
        Consumer<List<FlowEntry>> replace = table -> table.replaceAll(each -> each == old ? replacement : each);
        Consumer<List<FlowEntry>> change = drawn.<Consumer<List<FlowEntry>>>pick(replace, replace,
                table -> table.remove(old), table -> table.add(foreign), table -> table.add(foreign), List::clear,
                table -> table.removeIf(each -> each.priority() <= old.priority()),
                table -> Collections.shuffle(table, new Random(order)));
        return facts -> change.accept(facts.tables.get(old.deviceId()));
    }

    private static FlowEntry like(FlowEntry old, int priority, TrafficSelector selector, TrafficTreatment treatment) {
        return new DefaultFlowEntry(DefaultFlowRule.builder().forDevice(old.deviceId()).withCookie(old.id().value())
                .makePermanent().withPriority(priority).withSelector(selector).withTreatment(treatment).build(),
                FlowEntryState.ADDED);
    }

    private Consumer<Facts> ofChains() {
        String id = any(drawn.scene.rig.decider().snapshot().chains()).id();
        if (random.nextInt(3) == 0) {
            return facts -> facts.chains.removeIf(chain -> chain.id().equals(id));
        }
        ConnectPoint port = drawn.pick(drawn.scene.port("Paris", "alice"), drawn.scene.port("Berlin", "eve"),
                drawn.scene.port("Vienna", "bob"));
        UnaryOperator<StoredChain> change = drawn.<UnaryOperator<StoredChain>>pick(
                chain -> chain.toBuilder().placement(Optional.empty()).build(),
                chain -> chain.toBuilder().placement(Optional.empty())
                        .request(chain.request().toBuilder().failOpen(true).build()).build(),
                chain -> chain.toBuilder().request(chain.request().toBuilder().avoid(Set.of("de")).build()).build(),
                chain -> chain.toBuilder().sourceWhereabouts(Whereabouts.of(List.of(port), Optional.empty())).build(),
                chain -> chain.toBuilder().ends(Optional.empty()).build(),
                chain -> chain.toBuilder().confirmed(false).build());
        return facts -> facts.chains.replaceAll(chain -> chain.id().equals(id) ? change.apply(chain) : chain);
    }

    private Consumer<Facts> ofSurroundings() {
        RawTopology now = drawn.scene.rig.decider().topology().rawTopology();
        RawTopology.Switch old = any(now.switches());
        Map<String, String> swiss = new HashMap<>(old.annotations());
        swiss.put("zone", "ch");
        Map<PortNumber, Long> fewerPorts = new HashMap<>(old.portMbps());
        fewerPorts.remove(any(List.copyOf(fewerPorts.keySet())));
        RawTopology.Switch other = RawTopology.Switch.of(old.id(), random.nextInt(3) > 0,
                drawn.pick(swiss, old.annotations()), old.region(), drawn.pick(fewerPorts, old.portMbps()));
        RawTopology changed = drawn.pick(
                RawTopology.of(now.switches().stream().map(each -> each == old ? other : each)
                        .collect(Collectors.toList()), now.arcs(), now.hosts(), now.catalogue()),
                RawTopology.of(now.switches(), lessOne(now.arcs()), now.hosts(), now.catalogue()),
                RawTopology.of(now.switches(), now.arcs(), lessOne(now.hosts()), now.catalogue()),
                RawTopology.of(now.switches(), now.arcs(), now.hosts(),
                        now.catalogue().map(text -> text.replace("\"de\",", ""))));
        Consumer<Facts> resurvey = facts -> facts.topology = new TopologySnapshot(changed, facts.topology.notes());
        return drawn.<Consumer<Facts>>pick(resurvey, resurvey, resurvey, facts -> facts.nowMs += 40_000,
                facts -> facts.nowMs = System.currentTimeMillis() + 600_000,
                facts -> facts.settings = Settings.read(Map.of("firstTag", "50", "lastTag", "150")::get));
    }

    private <T> List<T> lessOne(List<T> items) {
        List<T> fewer = new ArrayList<>(items);
        fewer.remove(random.nextInt(fewer.size()));
        return fewer;
    }

    private <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
