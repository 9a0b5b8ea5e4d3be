package org.sovsfc.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.app.audit.Audit;
import org.sovsfc.app.audit.GivenSource;
import org.sovsfc.app.audit.ReportedTable;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.switches.ListedGroup;
import org.sovsfc.app.switches.ListedMeter;

/** A controller on a simulated network. Nothing happens unless the clock is told to pass. */
public final class Rig {
    private static final long PATIENCE_MS = 120_000;
    private static final long REST_MS = 60_000;

    final Clock clock = new Clock();
    final World world;
    final Settings settings;
    final Random random;
    final Map<DeviceId, FakeSwitch> switches = new LinkedHashMap<>();
    /** Everything that is neither a leader nor a switch. */
    final Clock.Strand outside = clock.strand(() -> 0, Runnable::run);
    final FakeStore store = new FakeStore(task -> outside.after(20 * lagMs(), task));
    /** Absent where ONOS is simply told of every host, and the app believes it. */
    final Optional<FakeHosts> hosts;
    final FakeLog log = new FakeLog();

    Watcher watcher = new Watcher() { };
    /** The share of acknowledgements that come after the time-out, or never. */
    double lateShare;
    /** Until when some switch may be slow to answer. */
    long slowToMs;
    /** ONOS's setting, which the app turns on unless the operator forbids it. */
    boolean keepsExtraneousRules = true;
    /** Has the reconciler go on without waiting for the switches: a fault that the referee must catch. */
    boolean hasty;
    /** What the next leader takes its heap to be. */
    long heapBytes = 64L << 30;
    private Leader leader;
    private RawTopology rawTopology;

    /** Is told of everything that could break a guarantee. */
    interface Watcher {
        default void changeRule(FakeSwitch where, Installed entry, Runnable change) {
            change.run();
        }

        /** A switch has been damaged, or has caught up. */
        default void conditionChanged(FakeSwitch device) {
        }

        /** The leader has stored a chain, which it may change again in the same task. */
        default void stored(StoredChain chain) {
        }

        /** The leader's decider has run a task. */
        default void decided() {
        }

        /** The leader is lost, with the requests that it had not answered. */
        default void crashed() {
        }
    }

    /** Returns once the controller has found the network. */
    public Rig(World world, Map<String, String> properties, long seed) {
        this(world, properties, seed, false);
    }

    Rig(World world, Map<String, String> properties, long seed, boolean learnsHosts) {
        this.world = world;
        this.hosts = learnsHosts ? Optional.of(new FakeHosts(this)) : Optional.empty();
        this.settings = Settings.read(properties::get);
        this.random = new Random(seed * 0x9e3779b97f4a7c15L);
        world.all(Part.Kind.SWITCH).forEach(part -> switches.put(world.id(part.name), new FakeSwitch(part, this)));
        switches.values().forEach(FakeSwitch::connect);
        worldChanged();
        elect();
        clock.pass(1000);
    }

    public Clock clock() {
        return clock;
    }

    public Decider decider() {
        return leader.decider;
    }

    public int ruleCount() {
        return switches.values().stream().mapToInt(device -> device.rules().size()).sum();
    }

    public FakeLog log() {
        return log;
    }

    public FakeStore store() {
        return store;
    }

    /** Changes the network, and lets the controller come to rest. */
    public void change(Runnable change) {
        change.run();
        worldChanged();
        clock.pass(REST_MS);
    }

    /** Replaces the leader, and lets the next one come to rest. */
    public void failOver() {
        crash(false);
        clock.pass(REST_MS);
    }

    /** Turns a switch off or on, and lets the controller come to rest. */
    public void setPower(String name, boolean on) {
        change(() -> {
            world.part(name).setUp(on);
            setConnected(switches.get(world.id(name)), on);
        });
    }

    /** Replaces the leader by one with another heap. */
    public void restartWithHeap(long bytes) {
        heapBytes = bytes;
        failOver();
    }

    /** The most rules that a switch has had since this was last asked, without the range guards. */
    public int mostRules(String name) {
        return switches.get(world.id(name)).mostRules();
    }

    /** What the switch would report of its table. */
    public List<FlowEntry> report(DeviceId device) {
        return switches.get(device).report();
    }

    public List<ListedGroup> groups(DeviceId device) {
        return switches.get(device).groups.values().stream().map(ListedGroup::of).collect(Collectors.toList());
    }

    /** What a new auditor makes of the switches as they are. */
    public Audit audit(Optional<String> tenant) {
        return GivenSource.audit(device -> ReportedTable.of(report(device), groups(device), switches.get(device).meters
                        .values().stream().map(ListedMeter::of).collect(Collectors.toList()), clock.nowMs()),
                decider().snapshot(), settings, tenant, clock.nowMs());
    }

    public <T> T await(CompletableFuture<T> answer) {
        assertThat(clock.passUntil(answer::isDone, PATIENCE_MS)).as("an answer comes").isTrue();
        return answer.join();
    }

    Optional<Leader> leader() {
        return Optional.ofNullable(leader);
    }

    /** Whether a leader has caught up with the network as it is. */
    boolean informed() {
        return leader != null && leader.hasSeen(rawTopology);
    }

    /** How long a thread or switch takes over a task: mostly no time, so that orders of events vary. */
    long lagMs() {
        int dice = random.nextInt(100);
        return dice < 70 ? 0 : dice < 99 ? 1 : random.nextInt(40);
    }

    void acknowledge(Runnable answer) {
        if (random.nextDouble() >= lateShare) {
            outside.after(random.nextInt(4) == 0 ? random.nextInt(60) : 1, answer);
        } else if (random.nextBoolean()) {
            outside.after(settings.installTimeoutMs() + random.nextInt(2000), answer);
        }
    }

    /** The leader hears of it a little later. */
    void worldChanged() {
        RawTopology next = world.rawTopology(device -> switches.get(device).connected());
        rawTopology = next.equals(rawTopology) ? rawTopology : next;
        outside.after(random.nextInt(30), () -> leader().ifPresent(it -> it.observe(rawTopology)));
    }

    void setConnected(FakeSwitch device, boolean connected) {
        if (connected != device.connected()) {
            clock.log(() -> device.part + (connected ? " connects" : " disconnects"));
            Runnable change = connected ? device::connect : device::disconnect;
            change.run();
            leader().ifPresent(it -> it.connection(device));
            hosts.ifPresent(it -> it.connectionChanged(device));
        }
        worldChanged();
    }

    /** Kills the leader. With it, a lone controller loses its flow store and has to discover the network again. */
    public void crash(boolean lone) {
        leader.stop();
        depose(100 + random.nextInt(2000));
        for (FakeSwitch device : lone ? switches.values() : List.<FakeSwitch>of()) {
            device.stored.clear();
            device.pendingRemoval.clear();
            if (device.connected()) {
                setConnected(device, false);
                outside.after(2200 + random.nextInt(1500), () -> setConnected(device, device.part.up));
            }
        }
    }

    /** Has another node take over after a while. The old leader is cut off from the switches, and is not told. */
    void depose(long afterMs) {
        clock.log(() -> "the leader is lost");
        leader = null;
        switches.values().forEach(device -> device.behind = true);
        store.crashAfter(0);
        watcher.crashed();
        outside.after(afterMs, this::elect);
    }

    private void elect() {
        clock.log(() -> "a leader takes over");
        store.crashAfter(0);
        leader = new Leader(this);
        leader.observe(rawTopology);
        watcher.decided();
    }
}
