package org.sovsfc.app.bench;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onlab.packet.TpPort;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.audit.Audit;
import org.sovsfc.app.audit.Auditor;
import org.sovsfc.app.audit.GivenSource;
import org.sovsfc.app.audit.ReportedTable;
import org.sovsfc.app.decide.Submission;
import org.sovsfc.app.openflow.WireTables;
import org.sovsfc.app.simulation.Rig;
import org.sovsfc.app.simulation.World;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.switches.ListedRules;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.traffic.Match;

/** Measures the audit of many chains, over tables in OpenFlow's own form. docs/audit.md has the method. */
final class AuditBenchmark {
    private static final int CHAINS = Integer.getInteger("audit.chains", 20_000);
    private static final int SWITCHES = 37;
    private static final int SIDE = 6;
    private static final int BATCH = 500;
    private static final int WEIGHINGS = 8;

    private final Random random = new Random(1);
    private final Scales source = new Scales();
    private Auditor auditor = new Auditor(source, () -> GivenSource.DEFAULTS);
    private int drawn;

    /** The chains, and each switch's listing. */
    private static final class Moment {
        private final Map<DeviceId, byte[]> listings = new HashMap<>();
        private final StateSnapshot snapshot;

        Moment(Rig rig, List<FlowEntry> foreign) {
            snapshot = rig.decider().snapshot();
            snapshot.topology().switches().all().forEach(each -> {
                List<FlowEntry> entries = new ArrayList<>(rig.report(each.id()));
                foreign.stream().filter(rule -> rule.deviceId().equals(each.id())).forEach(entries::add);
                listings.put(each.id(), WireTables.write(each.id(), entries));
            });
        }
    }

    /** The audit looks at the clock before each chain. Now and then, this one weighs the heap when it does. */
    private static final class Scales extends GivenSource {
        private boolean weighing;
        private int looks;
        private long mostBytes;

        @Override
        public long nowMs() {
            if (weighing && ++looks % (CHAINS / WEIGHINGS) == 0) {
                mostBytes = Math.max(mostBytes, liveBytes());
            }
            return super.nowMs();
        }
    }

    static void run() {
        new AuditBenchmark().measure();
    }

    private void measure() {
        List<Moment> moments = simulate();
        long emptyBytes = liveBytes();
        source.weighing = true;
        Benchmark.heading("audit", "chains traced", "compliant", "CPU ms to pack the tables", "CPU ms to audit");
        time("the first", moments.get(0));
        source.weighing = false;
        time("nothing has changed", moments.get(0));
        time("one more chain", moments.get(1));
        time("a foreign rule diverts one chain", moments.get(2));
        source.tables = null;
        long keptBytes = liveBytes();
        auditor = null;
        Benchmark.heading("bytes kept for each chain", "most MB in use during the first audit");
        Benchmark.row((keptBytes - liveBytes()) / CHAINS, (source.mostBytes - emptyBytes) / 1e6);
        Reference.reachabilityFence(moments);
    }

    /** A grid with a dual-stack host at every switch and a FW at every third. The controller is then let go. */
    private List<Moment> simulate() {
        World world = new World();
        for (int i = 0; i < SWITCHES; i++) {
            world.addSwitch("s" + i, "de");
            world.addHost("h" + i, "s" + i).dualStack();
            if (i % SIDE > 0) {
                world.addLink("s" + (i - 1), "s" + i, 1e6, 1 + random.nextInt(5));
            }
            if (i >= SIDE) {
                world.addLink("s" + (i - SIDE), "s" + i, 1e6, 1 + random.nextInt(5));
            }
            if (i % 3 == 0) {
                world.addVnf("fw" + i, "s" + i, "FW", 1e6, false);
            }
        }
        Rig rig = new Rig(world, Map.of(), 1);
        while (drawn < CHAINS) {
            add(rig, BATCH);
        }
        Moment loaded = new Moment(rig, List.of());
        System.out.printf("%n%,d chains with %,d rules%n", drawn, rig.ruleCount());
        add(rig, 1);
        ConnectPoint port = rig.decider().require("c1").ends().orElseThrow().source().port().orElseThrow();
        FlowEntry punt = new DefaultFlowEntry(DefaultFlowRule.builder().forDevice(port.deviceId()).withCookie(1)
                .withPriority(50_000).makePermanent().withTreatment(DefaultTrafficTreatment.builder().punt().build())
                .withSelector(DefaultTrafficSelector.builder().matchEthType((short) 0x800).matchIPProtocol((byte) 17)
                        .matchUdpDst(TpPort.tpPort(1)).build()).build(), FlowEntry.FlowEntryState.ADDED);
        return List.of(loaded, new Moment(rig, List.of()), new Moment(rig, List.of(punt)));
    }

    private void add(Rig rig, int count) {
        rig.await(rig.decider().submit(Submission.add(IntStream.range(0, count).mapToObj(i -> {
            int from = random.nextInt(SWITCHES);
            int to = (from + 1 + random.nextInt(SWITCHES - 1)) % SWITCHES;
            return Chain.builder("c" + ++drawn, "h" + from, "h" + to, 0.05).functions("FW")
                    .match(Match.parse("proto=udp,dport=" + drawn)).build();
        }).collect(Collectors.toList()), Set.of(), false)));
        rig.clock().pass(100);
    }

    /** Parsing a switch's reply is ONOS's work, and is not counted. */
    private void time(String label, Moment moment) {
        Map<DeviceId, ReportedTable> tables = new HashMap<>();
        long[] packingNs = {0};
        moment.listings.forEach((device, bytes) -> {
            ListedRules listed = WireTables.read(device, bytes);
            tables.put(device, timed(packingNs, () -> ReportedTable.of(listed.packed(), List.of(), List.of())));
        });
        source.snapshot = moment.snapshot;
        source.tables = tables::get;
        long[] auditNs = {0};
        Audit audit = timed(auditNs, () -> auditor.audit(Optional.empty()));
        Benchmark.row(label, audit.traced(), audit.verdictCounts().get(Verdict.COMPLIANT), packingNs[0] / 1_000_000,
                auditNs[0] / 1_000_000);
    }

    private static <T> T timed(long[] sumNs, Supplier<T> work) {
        long startNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        T result = work.get();
        sumNs[0] += ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNs;
        return result;
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
