package org.sovsfc.app.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criterion;
import org.sovsfc.api.AuditReport;
import org.sovsfc.app.decide.Submission;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.simulation.Rig;
import org.sovsfc.app.simulation.World;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;

/**
 * Real chains on a small network, with tables that a test may tamper with. From Paris to Vienna the short way is
 * through Zurich, and the way inside the EU through Berlin, where the VNFs are.
 */
final class Scene {
    private static final long SETTLING_MS = 2000;

    final World world = new World();
    final Rig rig;
    final Map<DeviceId, List<FlowEntry>> tables = new HashMap<>();
    /** What the audit is told differently from what the controller holds. */
    private final Map<String, UnaryOperator<StoredChain.Builder>> edits = new HashMap<>();
    private UnaryOperator<RawTopology> resurvey = UnaryOperator.identity();

    Scene() {
        this(world -> { });
    }

    Scene(Consumer<World> change) {
        this(change, Map.of());
    }

    Scene(Consumer<World> change, Map<String, String> properties) {
        Map.of("Paris", "fr", "Berlin", "de", "Vienna", "de", "Zurich", "ch").forEach(world::addSwitch);
        world.addLink("Paris", "Berlin", 1000, 4);
        world.addLink("Berlin", "Vienna", 1000, 3);
        world.addLink("Paris", "Zurich", 1000, 2);
        world.addLink("Zurich", "Vienna", 1000, 2);
        world.addLink("Paris", "Vienna", 1000, 50);
        world.routeThrough("Paris", "Vienna", "us");
        world.addHost("alice", "Paris");
        world.addHost("bob", "Vienna");
        world.addHost("eve", "Berlin");
        world.addVnf("fw", "Berlin", "FW", 1000, false);
        world.addVnf("dpi", "Berlin", "DPI", 1000, true);
        world.addVnf("nat", "Berlin", "NAT", 1000, false).with("sfc.mode", "routed").with("sfc.nat", "192.0.2.0/28");
        change.accept(world);
        rig = new Rig(world, properties, 1);
    }

    static Chain.Builder chain(String id, String... functions) {
        return Chain.builder(id, "alice", "bob", 10).functions(functions).transitIn(Set.of("eu"));
    }

    /** Installs a chain, and reads the tables afresh. */
    void add(Chain.Builder chain) {
        rig.await(rig.decider().submit(Submission.add(List.of(chain.build()), Set.of(), false)));
        rig.clock().pass(SETTLING_MS);
        rig.decider().topology().switches().all().forEach(each -> tables.put(each.id(), rig.report(each.id())));
    }

    void edit(String id, UnaryOperator<StoredChain.Builder> edit) {
        edits.put(id, edit);
    }

    void resurvey(UnaryOperator<RawTopology> change) {
        resurvey = change;
    }

    ConnectPoint port(String at, String part) {
        return new ConnectPoint(world.id(at), world.port(at, part));
    }

    /** Takes out the rules at a part's port whose matches, written as ONOS does, hold all these words. */
    void remove(String at, String part, String... words) {
        assertThat(tables.get(world.id(at)).removeIf(entry -> entry.selector().criteria().containsAll(
                from(at, part).build().criteria()) && Stream.of(words).allMatch(entry.selector().toString()::contains)))
                .as("there is such a rule").isTrue();
    }

    TrafficSelector.Builder from(String at, String part) {
        return DefaultTrafficSelector.builder().matchInPort(world.port(at, part));
    }

    TrafficTreatment.Builder to(String at, String part) {
        return DefaultTrafficTreatment.builder().setOutput(world.port(at, part));
    }

    void foreign(String at, TrafficSelector.Builder selector, TrafficTreatment.Builder treatment) {
        foreign(at, 50_000, selector, treatment, FlowEntry.FlowEntryState.ADDED);
    }

    void foreign(String at, int priority, TrafficSelector.Builder selector, TrafficTreatment.Builder treatment,
                 FlowEntry.FlowEntryState state) {
        tables.get(world.id(at)).add(new DefaultFlowEntry(DefaultFlowRule.builder().forDevice(world.id(at))
                .fromApp(new DefaultApplicationId(2, "other")).makePermanent().withPriority(priority)
                .withSelector(selector.build()).withTreatment(treatment.build()).build(), state));
    }

    /** The rule that forwards what comes from a part. */
    FlowEntry forwarder(String at, String part) {
        Set<?> port = from(at, part).build().criteria();
        return tables.get(world.id(at)).stream().filter(entry -> entry.selector().criteria().containsAll(port)
                && entry.treatment().immediate().stream()
                        .anyMatch(action -> action.toString().matches("OUTPUT:\\d+|.*IN_PORT"))
                && entry.selector().getCriterion(Criterion.Type.ETH_SRC) == null).findFirst().orElseThrow();
    }

    /** What the audit is told of the network and the chains. */
    StateSnapshot snapshot() {
        StateSnapshot held = rig.decider().snapshot();
        return StateSnapshot.of(
                new TopologySnapshot(resurvey.apply(held.topology().rawTopology()), held.topology().notes()),
                held.chains().stream()
                        .map(chain -> edits.getOrDefault(chain.id(), same -> same).apply(chain.toBuilder()).build())
                        .collect(Collectors.toList()));
    }

    Audit audit(long nowMs) {
        return GivenSource.audit(tables::get, snapshot(), nowMs);
    }

    Audit audit(String tenant) {
        return GivenSource.audit(tables::get, GivenSource.DEFAULTS, snapshot(), Optional.of(tenant), 0);
    }

    AuditReport.AuditedChain result(String id) {
        return result(audit(rig.clock().nowMs()), id);
    }

    static AuditReport.AuditedChain result(Audit audit, String id) {
        return audit.report().chains().stream().filter(chain -> chain.id().equals(id)).findAny().orElseThrow();
    }

    /** The verdict, and then a line for each finding. */
    String outcome(String id) {
        AuditReport.AuditedChain chain = result(id);
        return chain.verdict() + chain.findings().stream().map(finding -> "\n" + finding.kind() + ": " + finding.text())
                .collect(Collectors.joining());
    }
}
