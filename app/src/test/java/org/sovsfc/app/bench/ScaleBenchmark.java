package org.sovsfc.app.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.ChainState;
import org.sovsfc.app.decide.AdmissionResult;
import org.sovsfc.app.decide.Submission;
import org.sovsfc.app.simulation.Census;
import org.sovsfc.app.simulation.Rig;
import org.sovsfc.app.simulation.World;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.traffic.Match;

/** Measures the controller at 10,000 chains, on simulated switches. */
final class ScaleBenchmark {
    private static final int MANY = 10_000;
    private static final int FEW = 100;
    private static final int SAMPLES = 200;
    private static final int SIDE = 6;
    private static final int STANDING = 57;
    private static final int OPTIMIZE_EVERY = 200;

    private final Random random = new Random(1);
    private final Rig rig;
    private int drawn;

    /** A grid with a host at every switch, and a FW and a DPI at every third. */
    private ScaleBenchmark(double capacity, boolean routed) {
        World world = new World();
        for (int i = 0; i < SIDE * SIDE; i++) {
            world.addSwitch("s" + i, "de");
            world.addHost("h" + i, "s" + i);
            if (i % SIDE > 0) {
                world.addLink("s" + (i - 1), "s" + i, capacity, 1 + random.nextInt(5));
            }
            if (i >= SIDE) {
                world.addLink("s" + (i - SIDE), "s" + i, capacity, 1 + random.nextInt(5));
            }
            for (String function : i % 3 == 0 ? List.of("FW", "DPI") : List.<String>of()) {
                world.addVnf(function + i, "s" + i, function, capacity, false)
                        .with("sfc.mode", routed ? "routed" : "transparent");
            }
        }
        // The busiest VNF carries more chains than the default range has tags, and no re-plan need be the best.
        rig = new Rig(world, Map.of("firstTag", "1", "lastTag", "4094", "timeLimitMs", "200"), 1);
    }

    static void oneMoreRequest(int repeats) {
        Benchmark.heading("one more request, to ACTIVE", "CPU ms at 100 chains, median (p10-p90)", "at 10,000",
                "ratio");
        compare("all active", false, true, repeats);
        compare("all active, on routed VNFs", true, true, repeats);
        compare("100 active, the rest rejected", false, false, repeats);
    }

    private static void compare(String label, boolean routed, boolean admissible, int repeats) {
        ScaleBenchmark few = new ScaleBenchmark(1e6, routed).load(FEW, true);
        ScaleBenchmark many = new ScaleBenchmark(1e6, routed).load(FEW, true).load(MANY - FEW, admissible);
        Samples atFew = new Samples();
        Samples atMany = new Samples();
        // The two take turns, so that they share the compiler's progress and the machine's moods.
        for (int i = 0; i < repeats * SAMPLES; i++) {
            atFew.add(few.timeOne());
            atMany.add(many.timeOne());
        }
        Benchmark.row(label, atFew.spread(), atMany.spread(), atMany.percentile(50) / atFew.percentile(50));
    }

    private ScaleBenchmark load(int count, boolean admissible) {
        for (int done = 0; done < count; done += FEW) {
            add(Stream.generate(this::draw).map(chain -> admissible ? chain : chain.avoid(Set.of("de"))).limit(FEW)
                    .map(Chain.Builder::build).collect(Collectors.toList()))
                    .forEach(chain -> expect(chain, admissible ? ChainState.ACTIVE : ChainState.REJECTED));
        }
        return this;
    }

    private double timeOne() {
        Chain chain = draw().build();
        long startNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        StoredChain stored = add(List.of(chain)).get(0);
        long tookNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNs;
        expect(stored, ChainState.ACTIVE);
        remove(List.of(chain.id()));
        return tookNs / 1e6;
    }

    static void addsAndRemoves() throws IOException {
        ScaleBenchmark tight = new ScaleBenchmark(100, false);
        Benchmark.heading("adds and removes", "admitted", "with moves", "heap MB", "other resident MB", "tags", "rules",
                "store keys");
        tight.churn("none", 0);
        tight.churn("2,000, to warm up", MANY / 5);
        tight.churn("5,000 more", MANY / 2);
        tight.churn("5,000 more", MANY / 2);
    }

    /** Keeps the network nearly full, re-plans it with the native solver now and then, and then empties it. */
    private void churn(String label, int requests) throws IOException {
        Deque<String> standing = new ArrayDeque<>();
        int admitted = 0;
        int replans = 0;
        for (int i = 0; i < requests; i++) {
            Chain chain = draw().build();
            AdmissionResult answer = rig.await(rig.decider().submit(Submission.add(List.of(chain), Set.of(), false)));
            admitted += answer.chains().get(0).placement().isPresent() ? 1 : 0;
            replans += answer.moved().isEmpty() ? 0 : 1;
            standing.add(chain.id());
            if (i % OPTIMIZE_EVERY == OPTIMIZE_EVERY - 1) {
                rig.await(rig.decider().optimize(OptionalInt.empty(), Set.of()));
            }
            if (answer.chains().get(0).placement().isEmpty()) {
                remove(List.of(standing.pollLast()));
            } else if (standing.size() > STANDING) {
                remove(List.of(standing.poll()));
            }
        }
        remove(standing);
        rig.clock().pass(60_000);
        System.gc();
        MemoryUsage heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
        Benchmark.row(label, admitted, replans, heap.getUsed() / 1e6, (residentBytes() - heap.getCommitted()) / 1e6,
                Census.tagsTaken(rig.decider()), rig.ruleCount(), rig.store().entries().size());
    }

    private static double residentBytes() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream().filter(line -> line.startsWith("VmRSS"))
                .mapToDouble(line -> 1024 * Double.parseDouble(line.replaceAll("\\D", ""))).sum();
    }

    private Chain.Builder draw() {
        drawn++;
        int from = random.nextInt(SIDE * SIDE);
        int to = (from + 1 + random.nextInt(SIDE * SIDE - 1)) % (SIDE * SIDE);
        return Chain.builder("c" + drawn, "h" + from, "h" + to, 10).functions("FW", "DPI")
                .match(Match.parse("proto=udp,dport=" + drawn));
    }

    private List<StoredChain> add(List<Chain> chains) {
        return rig.await(rig.decider().submit(Submission.add(chains, Set.of(), false))).chains();
    }

    private void remove(Collection<String> ids) {
        rig.await(rig.decider().remove(ids, false));
    }

    private static void expect(StoredChain chain, ChainState state) {
        if (chain.state() != state) {
            throw new IllegalStateException(chain.id() + " is " + chain.state() + ": " + chain.lastCause());
        }
    }
}
