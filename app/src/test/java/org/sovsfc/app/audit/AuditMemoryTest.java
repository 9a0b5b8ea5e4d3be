package org.sovsfc.app.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.app.audit.Scene.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IPv4;
import org.onlab.packet.TpPort;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.audit.Disturbances.Facts;
import org.sovsfc.app.openflow.WireTables;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.switches.PackedRules;
import org.sovsfc.engine.traffic.Match;

/** An auditor that remembers says what a fresh one says, and traces little to do so. */
class AuditMemoryTest {
    private static final int CHAINS = 7;
    private static final int STEPS_A_CHAIN = 8;

    private final GivenSource source = new GivenSource();
    private Facts facts;
    private final Auditor auditor = new Auditor(source, () -> facts.settings);

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("audit.seeds", 12))
                .map(seed -> seed + Integer.getInteger("audit.firstSeed", 0));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noResultIsUsedAgainWhereAFreshAuditHasAnother(int seed) {
        RandomScene drawn = new RandomScene(seed, Map.of("compactAbove", seed % 2 == 0 ? "1000" : "2"));
        Disturbances disturbances = new Disturbances(drawn);
        List<Consumer<Facts>> standing = new ArrayList<>();
        int reused = 0;
        for (int i = 0; i < CHAINS; i++) {
            boolean added = drawn.add("c" + i);
            for (int step = 0; added && step < STEPS_A_CHAIN; step++) {
                if (step > 0 && drawn.random.nextInt(2 * standing.size() + 1) == 0) {
                    standing.add(disturbances.draw());
                } else if (!standing.isEmpty()) {
                    standing.remove(drawn.random.nextInt(standing.size()));
                }
                facts = new Facts(drawn.scene);
                standing.forEach(each -> each.accept(facts));
                tell();
                Audit audit = drawn.random.nextInt(4) == 0 ? inBackground(0) : auditor.audit(Optional.empty());
                Audit fresh = new Auditor(source, () -> facts.settings).audit(Optional.empty());
                assertThat(results(audit, audit.putOff())).as("seed %d, chain %d, step %d", seed, i, step)
                        .isEqualTo(results(fresh, audit.putOff()));
                reused += fresh.traced() - audit.traced() - audit.putOff().size();
            }
        }
        assertThat(reused).as("results that were used again").isPositive();
    }

    /** The order of places and notes follows that in which a switch lists its rules of one priority. */
    private static List<String> results(Audit audit, Set<String> leftOut) {
        return audit.report().chains().stream().filter(chain -> !leftOut.contains(chain.id()))
                .map(chain -> chain.id() + " " + chain.verdict() + new TreeSet<>(chain.reach().switches())
                        + new TreeSet<>(chain.reach().vnfs()) + new TreeSet<>(chain.reach().zones())
                        + chain.findings().stream().map(Object::toString).sorted().collect(Collectors.toList()))
                .collect(Collectors.toList());
    }

    private void tell() {
        source.snapshot = facts.snapshot();
        source.nowMs = facts.nowMs;
        source.tables = device -> ReportedTable.of(facts.tables.get(device), List.of(), List.of(), facts.nowMs);
    }

    private Audit inBackground(long tracingMs) {
        return auditor.auditWithin(tracingMs, source.snapshot, source.tables);
    }

    private Audit audit(Scene scene) {
        facts = new Facts(scene);
        tell();
        return auditor.audit(Optional.empty());
    }

    private static Scene onPorts(int count) {
        Scene scene = new Scene();
        IntStream.rangeClosed(1, count).forEach(port -> addOnPort(scene, port));
        return scene;
    }

    private static void addOnPort(Scene scene, int port) {
        scene.add(chain("c" + port, "FW").match(Match.parse("proto=udp,dport=" + port)));
    }

    private static void divert(Scene scene, int port) {
        scene.foreign("Paris", scene.from("Paris", "alice").matchEthType(Ethernet.TYPE_IPV4)
                .matchIPProtocol(IPv4.PROTOCOL_UDP).matchUdpDst(TpPort.tpPort(port)),
                DefaultTrafficTreatment.builder().punt());
    }

    @Test
    void onlyTheChainsThatAChangeConcernsAreTraced() {
        // The routes share their tags: the guard of a new tag would concern all chains that enter at its switch.
        Scene scene = new Scene(world -> { }, Map.of("compactAbove", "0"));
        IntStream.rangeClosed(1, 5).forEach(port -> addOnPort(scene, port));
        assertThat(audit(scene).traced()).isEqualTo(5);
        assertThat(audit(scene).traced()).isZero();
        addOnPort(scene, 6);
        assertThat(audit(scene).traced()).isOne();
        divert(scene, 3);
        Audit diverted = audit(scene);
        assertThat(diverted.traced()).isOne();
        assertThat(diverted.violations()).containsOnlyKeys("c3");
    }

    @Test
    void noEntryIsTranslatedWhileNothingChanges() {
        Scene scene = onPorts(2);
        facts = new Facts(scene);
        tell();
        AtomicInteger translated = new AtomicInteger();
        source.tables = device -> ReportedTable.of(counting(translated,
                WireTables.read(device, WireTables.write(device, scene.tables.get(device))).packed()), List.of(),
                List.of());
        assertThat(auditor.audit(Optional.empty()).verdictCounts()).containsEntry(Verdict.COMPLIANT, 2);
        assertThat(translated.getAndSet(0)).isPositive();
        assertThat(auditor.audit(Optional.empty()).verdictCounts()).containsEntry(Verdict.COMPLIANT, 2);
        assertThat(translated).hasValue(0);
    }

    private static PackedRules counting(AtomicInteger translated, PackedRules rules) {
        return new PackedRules() {
            @Override
            public int size() {
                return rules.size();
            }

            @Override
            public long fingerprint(int position) {
                return rules.fingerprint(position);
            }

            @Override
            public IntStream groupsOf(int position) {
                return rules.groupsOf(position);
            }

            @Override
            public FlowEntry entry(int position) {
                translated.incrementAndGet();
                return rules.entry(position);
            }
        };
    }

    @Test
    void whereTimeIsShortAChainWhoseEntriesChangedGoesFirstAndNoneWaitsForEver() {
        Scene scene = onPorts(4);
        audit(scene);
        facts.settings = Settings.read(Map.of("lastTag", "3000")::get);
        divert(scene, 3);
        facts.tables.putAll(scene.tables);
        Audit first = inBackground(0);
        assertThat(first.violations()).containsOnlyKeys("c3");
        assertThat(first.putOff()).containsOnly("c1", "c2", "c4");
        assertThat(first.verdictCounts()).containsEntry(Verdict.UNKNOWN, 3);
        IntStream.range(0, 3).forEach(more -> inBackground(0));
        assertThat(inBackground(0).putOff()).isEmpty();
    }

    @Test
    void theBackgroundWaitsForAChainThatIsBeingInstalledButNotForLong() {
        Scene scene = onPorts(2);
        facts = new Facts(scene);
        facts.chains.set(0, facts.chains.get(0).toBuilder().confirmed(false).build());
        tell();
        assertThat(inBackground(1).putOff()).containsOnly("c1");
        source.nowMs += 30_000;
        assertThat(inBackground(1).putOff()).isEmpty();
    }

    @Test
    void aNarrowerChainThatCameWhileTheTablesWereReadIsNoViolation() {
        Scene scene = new Scene();
        scene.add(chain("wide", "FW"));
        Facts before = new Facts(scene);
        scene.add(chain("narrow", "DPI").match(Match.parse("proto=udp")));
        facts = new Facts(scene);
        tell();
        assertThat(GivenSource.audit(scene.tables::get, before.snapshot(), facts.nowMs).violations()).isNotEmpty();
        assertThat(auditor.auditWithin(1, before.snapshot(), source.tables).violations()).isEmpty();
    }
}
