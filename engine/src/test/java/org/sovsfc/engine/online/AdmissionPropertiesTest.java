package org.sovsfc.engine.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sovsfc.engine.online.LiveNetwork.GREEDY;
import static org.sovsfc.engine.online.LiveNetwork.ADAPTIVE;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sovsfc.engine.RandomScenarios;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Graph;

/** Seeded runs. {@link LiveNetwork} checks after each step that nothing is overbooked and no chain is lost. */
class AdmissionPropertiesTest {
    private static final int SEEDS = Integer.getInteger("sovsfc.seeds", 500);

    /** Books the chains on random ways, and twice over: the disorder and the crowd are what make moves necessary. */
    private static LiveNetwork scattered(Scenario scenario, long seed) {
        LiveNetwork live = new LiveNetwork(scenario.network());
        Graph graph = new Graph(scenario.network());
        Random random = new Random(seed);
        for (int i = 0; i < 2 * scenario.chains().size() && live.embeddings.size() < 7; i++) {
            Chain chain = scenario.chains().get(i % scenario.chains().size()).toBuilder().id("old" + i).build();
            List<Candidate> ways = LeastHarm.ways(graph.demand(chain));
            Collections.shuffle(ways, random);
            ways.stream().map(Candidate::embedding).filter(way -> live.admission.holds(chain, way)).findFirst()
                    .ifPresent(way -> live.book(chain, way));
        }
        return live;
    }

    /** A chain that would fit an empty network but does not fit as things stand, if there is one. */
    private static Optional<Chain> blocked(Scenario scenario, LiveNetwork live) {
        AdmissionOptions still = GREEDY.toBuilder().maxMoves(0).build();
        Admission empty = new Admission(scenario.network());
        return scenario.chains().stream().filter(chain -> live.admission.admit(List.of(chain), still).placed().isEmpty()
                && !empty.admit(List.of(chain), still).placed().isEmpty()).findFirst();
    }

    @Test
    void admitsWheneverMovesCanMakeRoomAndMovesTheFewest() {
        int withMoves = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Scenario scenario = RandomScenarios.small(seed);
            LiveNetwork live = scattered(scenario, seed);
            Chain wanted = blocked(scenario, live).orElse(scenario.chains().get(0));
            LeastHarm least = new LeastHarm(live.snapshot(), wanted, false);

            assertThat(live.admit(ADAPTIVE, wanted).placed()).as("seed " + seed)
                    .hasSize(least.lostWeight == 0 ? 1 + least.moves : 0);
            withMoves += least.moves > 0 ? 1 : 0;
        }
        assertThat(withMoves).isGreaterThan(SEEDS / 50);
    }

    @Test
    void preemptsTheLeastWeight() {
        int withLoss = 0;
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            Scenario scenario = RandomScenarios.small(seed);
            LiveNetwork live = scattered(scenario, seed);
            Chain wanted = blocked(scenario, live).orElse(scenario.chains().get(0)).toBuilder().weight(2.5).build();
            LeastHarm least = new LeastHarm(live.snapshot(), wanted, true);
            Decision decision = live.admit(ADAPTIVE.toBuilder().preempt(true).build(), wanted);

            double lost = decision.placed().isEmpty() ? Double.POSITIVE_INFINITY
                    : decision.preempted().keySet().stream().mapToDouble(id -> live.chains.get(id).weight()).sum();
            assertThat(lost).as("seed " + seed).isCloseTo(least.lostWeight, within(1e-9));
            withLoss += decision.preempted().isEmpty() ? 0 : 1;
        }
        assertThat(withLoss).isGreaterThan(SEEDS / 50);
    }

    @Test
    void keepsItsPromisesThroughRequestsUpdatesAndFailures() {
        for (int seed = 0; seed < SEEDS / 10; seed++) {
            Scenario scenario = RandomScenarios.small(seed);
            LiveNetwork live = new LiveNetwork(scenario.network());
            Random random = new Random(seed);
            for (int step = 0; step < 30; step++) {
                step(live, scenario, random);
            }
            List.copyOf(live.embeddings.keySet()).forEach(live::release);
            assertThat(live.network.vnfs().keySet()).allMatch(vnf -> live.admission.usedCpu(vnf) == 0);
            assertThat(live.network.links().values())
                    .allMatch(link -> live.admission.usedMbps(link.id(), link.a()) == 0);
        }
    }

    private static void step(LiveNetwork live, Scenario scenario, Random random) {
        List<Chain> pool = scenario.chains();
        AdmissionOptions options = (random.nextBoolean() ? ADAPTIVE : GREEDY).toBuilder()
                .preempt(random.nextInt(3) == 0)
                .maxMoves(random.nextBoolean() ? OptionalInt.empty() : OptionalInt.of(random.nextInt(2)))
                .first(Set.of("c" + random.nextInt(8))).build();
        int choice = random.nextInt(10);
        Decision decision = null;
        if (choice < 6) {
            decision = live.admit(options, random.ints(1 + random.nextInt(3), 0, 8).distinct()
                    .mapToObj(id -> pool.get(random.nextInt(pool.size())).toBuilder().id("c" + id).build())
                    .toArray(Chain[]::new));
        } else if (choice < 7) {
            decision = live.optimize(options);
        } else if (choice < 8) {
            live.release("c" + random.nextInt(8));
        } else {
            Network network = Diamond.withLink(scenario.network(), "l" + random.nextInt(5), link -> link.mbps(15));
            network = Diamond.withVnf(network, "v" + random.nextInt(5),
                    vnf -> random.nextBoolean() ? vnf.draining(true) : vnf.routed(true));
            live.rebase(Diamond.withoutLink(network, "l" + random.nextInt(8)));
        }
        assertThat(Optional.ofNullable(decision).flatMap(Decision::solverFailure)).isEmpty();
    }
}
