package org.sovsfc.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.api.ChainState;
import org.sovsfc.app.decide.Submission;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;

/** The guarantees hold through random requests and faults. docs/simulation.md says how to run more seeds, or one. */
class SimulationTest {
    @Test
    void guaranteesHoldAfterEveryRuleChange() {
        long first = Long.getLong("simulation.first", 1);
        Map<String, Long> tally = new TreeMap<>();
        for (long seed = first; seed < first + Long.getLong("simulation.seeds", 35); seed++) {
            new Simulation(seed, tally).run();
        }
        System.out.println("Simulated: " + tally);
        assertThat(tally).containsKeys("packets delivered", "packets not delivered", "slow packets");
    }

    /** Each of these met a fault that the first seeds do not. */
    @ParameterizedTest
    @ValueSource(longs = {106, 280, 304, 613, 614, 623, 711, 810, 907, 922, 969, 1111, 1214, 1294, 1542, 1557, 3030})
    void guaranteesHoldInRareCases(long seed) {
        Map<String, Long> tally = new TreeMap<>();
        new Simulation(seed, tally).run();
        assertThat(tally).containsEntry("requests", 60L);
    }

    /** A packet that came by the old way and left by the new would pass both zones, which neither form allows. */
    @Test
    void aChangeOfPolicyMixesNoRoutesAtARoutedVnf() {
        World world = new World();
        List.of("de1", "de2", "de3", "ch1", "ch2", "us1", "us2")
                .forEach(name -> world.addSwitch(name, name.substring(0, 2)));
        for (String link : List.of("de1-ch1", "de1-us1", "ch1-de2", "us1-de2", "de2-ch2", "de2-us2", "ch2-de3",
                "us2-de3")) {
            world.addLink(link.substring(0, 3), link.substring(4), 100, 1);
        }
        world.addHost("a", "de1");
        world.addHost("b", "de3");
        world.addVnf("fw", "de2", "FW", 100, false).with("sfc.mode", "routed");
        Rig rig = new Rig(world, Map.of(), 1);
        rig.watcher = new Referee(rig, new TreeMap<>());
        for (String zone : List.of("ch", "us", "ch", "us")) {
            Chain chain = Chain.builder("c", "a", "b", 1).functions("FW").avoid(Set.of(zone)).build();
            assertThat(rig.await(rig.decider().submit(Submission.put(chain, Set.of()))).chains())
                    .extracting(StoredChain::state).containsExactly(ChainState.ACTIVE);
            rig.clock.pass(1000);
        }
    }

    /** Both forms have a fence for ports 80 to 83, and the old one stays while the routed VNF drains. */
    @Test
    void aChainWidensItsMatchAsItLeavesARoutedVnf() {
        Square square = new Square();
        Rig rig = square.rig;
        rig.watcher = new Referee(rig, new TreeMap<>());
        square.add(Square.chain("c", 10, "80-83").functions("NAT"));
        assertThat(rig.await(rig.decider().submit(Submission.put(Square.chain("c", 10, "80-84").build(), Set.of())))
                .chains()).extracting(StoredChain::state).containsExactly(ChainState.ACTIVE);
        rig.clock.pass(1000);
        assertThat(square.get("c").leaving()).isEmpty();
    }

    /** The late batch puts the old gate back, which must not lead into a path that has been taken down. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBatchThatOnosDelaysCannotUndoLaterOnes(boolean removed) {
        Square square = new Square();
        Rig rig = square.rig;
        rig.watcher = new Referee(rig, new TreeMap<>());
        square.add(Square.chain("c", 10, "80"));
        rig.clock.pass(5000);
        FakeSwitch ingress = rig.switches.get(square.world.id("paris"));
        ingress.nextBatchLateMs = 5000;
        rig.leader().orElseThrow().reconciler.masterChanged(ingress.id);
        rig.clock.pass(4100);
        if (removed) {
            rig.await(rig.decider().remove(List.of("c"), false));
            square.add(Square.chain("c", 10, "80").avoid(Set.of("ch")));
        } else {
            rig.await(rig.decider().drain("fw-zurich", true));
        }
        rig.clock.pass(3000);
        assertThat(square.get("c").state()).isEqualTo(ChainState.ACTIVE);
        assertThat(square.get("c").placement().orElseThrow().path()).contains("berlin");
        assertThat(rig.switches.get(square.world.id("zurich")).rules()).noneMatch(rule -> rule.priority() == 30001);
    }

    @Test
    void theRefereeCatchesAReconcilerThatDoesNotWaitForTheSwitches() {
        Simulation simulation = new Simulation(1, new TreeMap<>());
        simulation.rig.hasty = true;
        assertThatThrownBy(simulation::run).hasMessageFindingMatch("never outside|truthful state|hitless moves");
    }
}
