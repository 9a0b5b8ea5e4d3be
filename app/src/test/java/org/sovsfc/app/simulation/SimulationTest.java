package org.sovsfc.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.api.ChainState;
import org.sovsfc.app.audit.GivenSource;
import org.sovsfc.app.decide.Submission;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.traffic.Match;

/** The guarantees hold through random requests and faults. docs/simulation.md says how to run more seeds, or one. */
class SimulationTest {
    @Test
    void guaranteesHoldAfterEveryRuleChange() {
        long first = Long.getLong("simulation.first", 1);
        Map<String, Long> tally = new TreeMap<>();
        for (long seed = first; seed < first + Long.getLong("simulation.seeds", 30); seed++) {
            new Simulation(seed, tally).run();
        }
        System.out.println("Simulated: " + tally);
        // One seed, run again to study it, need not have a protected chain.
        assertThat(tally).containsKeys("packets delivered", "packets not delivered", "slow packets", "leaks audited")
                .matches(all -> all.containsKey("detours taken") || Long.getLong("simulation.seeds", 30) < 30);
    }

    /**
     * Each takes over traffic that the other gives up. If the wide chain waited for the narrow one, with its old fence
     * in place and its old gate gone, it would lose packets that have never been anybody else's.
     */
    @Test
    void twoChainsTradeTrafficWithoutLosingTheRest() {
        Square square = new Square();
        Rig rig = square.rig;
        rig.watcher = new Referee(rig, new TreeMap<>());
        square.add(Square.chain("wide", 10, "80-87").symmetric(true));
        square.add(Square.chain("narrow", 10, "80").match(Match.parse("proto=udp,sport=1000,dport=80")));
        List<Submission> trade = Stream.of(Chain.builder("narrow", "b", "a", 10).match(Match.parse("proto=udp")),
                Chain.builder("wide", "a", "b", 10).functions("FW"))
                .map(chain -> Submission.put(chain.build(), Set.of())).collect(Collectors.toList());
        // Both are stored before the switch that they share has heard of either.
        rig.switches.get(square.world.id("paris")).stall(200);
        trade.forEach(rig.decider()::submit);
        rig.clock.pass(2000);
        assertThat(rig.decider().snapshot().chains())
                .allMatch(chain -> chain.state() == ChainState.ACTIVE && chain.leaving().isEmpty());
        assertThat(square.get("narrow").request().from()).isEqualTo("b");
    }

    /** The lax chain may carry the errors between the hosts, by way of Switzerland, once the strict one has gone. */
    @Test
    void noNeighbourCarriesTheErrorsAboutTheLastPacketsOfAChain() {
        Square square = new Square();
        Rig rig = square.rig;
        rig.watcher = new Referee(rig, new TreeMap<>());
        square.add(Square.chain("blocked", 10, "80-87").processIn(Set.of("pl")));
        square.add(Square.chain("lax", 10, "9").functions().symmetric(true));
        square.add(Square.chain("strict", 10, "80").avoid(Set.of("ch")));
        assertThat(square.get("lax").cautions()).isNotEmpty();
        rig.switches.get(square.world.id("paris")).stall(200);
        rig.await(rig.decider().remove(List.of("strict"), false));
        rig.clock.pass(1000);
        assertThat(square.get("lax").cautions()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void errorsAboutTheLastPacketsOfARouteKeepTheZoneRulesThatItHad(boolean leaderChanges) {
        Square square = new Square();
        Rig rig = square.rig;
        square.world.addHost("c", "berlin");
        rig.change(() -> { });
        square.add(Square.chain("lax", 10, "9").functions().symmetric(true));
        square.add(Square.chain("strict", 10, "80").avoid(Set.of("ch")));
        assertThat(square.get("lax").cautions()).isNotEmpty();
        rig.decider().submit(Submission.put(Square.chain("strict", 10, "80").functions().to("c").build(), Set.of()));
        passUntilLeaving(square, leaderChanges);
        assertThat(rig.clock.passUntil(() -> square.get("lax").cautions().isEmpty(), 5000)).isTrue();
        assertThat(square.get("strict").leaving()).as("its old routes when the errors may pass Zurich").isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChainsLaxerFormCarriesNoErrorsAboutTheTrafficThatItGaveUp(boolean leaderChanges) {
        Square square = new Square();
        Rig rig = square.rig;
        square.add(Square.chain("strict", 10, "80").avoid(Set.of("ch")).symmetric(true));
        rig.decider().submit(Submission.put(
                Square.chain("strict", 10, "81").processIn(Set.of("ch")).symmetric(true).build(), Set.of()));
        passUntilLeaving(square, leaderChanges);
        assertThat(square.get("strict").placement().orElseThrow().path()).contains("zurich");
        assertThat(square.get("strict").cautions()).isEmpty();
        assertThat(rig.clock.passUntil(() -> rig.decider().perimeter("strict").orElseThrow().sideGates().stream()
                .filter(Rule::matchesIcmpType).anyMatch(gate -> gate.device().equals(square.world.id("warsaw"))),
                5000)).isTrue();
        assertThat(square.get("strict").leaving()).as("its old routes when the errors may pass Zurich").isEmpty();
    }

    private static void passUntilLeaving(Square square, boolean leaderChanges) {
        Rig rig = square.rig;
        assertThat(rig.clock.passUntil(() -> !square.get("strict").leaving().isEmpty(), 1000)).isTrue();
        if (leaderChanges) {
            rig.crash(false);
            assertThat(rig.clock.passUntil(() -> rig.leader().isPresent()
                    && rig.decider().find("strict").isPresent(), 5000)).isTrue();
        }
    }

    /** The neighbour passes FW and DPI too, but has them behind it where its replies leave the routed firewall. */
    @Test
    void noNeighbourCarriesErrorsPastAFunctionThatIsStillDue() {
        World world = new World();
        List.of("s1", "s2", "s3").forEach(name -> world.addSwitch(name, "de"));
        world.addLink("s1", "s2", 100, 1);
        world.addLink("s2", "s3", 100, 1);
        world.addHost("a", "s1");
        world.addHost("b", "s1");
        world.addHost("c", "s3");
        world.addVnf("fw1", "s1", "FW", 1000, false).with("sfc.mode", "routed");
        world.addVnf("dpi", "s2", "DPI", 1000, false);
        world.addVnf("fw3", "s3", "FW", 1000, false);
        Rig rig = new Rig(world, Map.of(), 1);
        rig.await(rig.decider().submit(Submission.add(List.of(
                Chain.builder("all", "a", "b", 10).functions("FW", "DPI").build(),
                Chain.builder("neighbour", "b", "c", 10).functions("FW", "DPI", "FW").symmetric(true)
                        .match(Match.parse("proto=udp")).build()), Set.of(), false)));
        rig.clock.pass(60_000);
        assertThat(rig.decider().snapshot().chains()).allMatch(chain -> chain.state() == ChainState.ACTIVE
                && chain.placement().orElseThrow().embedding().vnfs().get(0).equals("fw1"));
        assertThat(GivenSource.audit(rig::report, rig.decider().snapshot(), rig.clock.nowMs()).violations()).isEmpty();
    }

    /** Behind a routed VNF on the way, any other chain's route could pick such packets up. */
    @Test
    void theWayBackToANatTakesNoErrorsOrFragmentsForTheUntranslatedAddress() {
        Square square = new Square();
        square.add(Chain.builder("nat", "a", "b", 10).functions("NAT").symmetric(true));
        square.add(Square.chain("narrow", 10, "80").functions("NAT").symmetric(true));
        assertThat(square.rig.decider().perimeter("nat").orElseThrow().sideGates())
                .filteredOn(gate -> gate.device().equals(square.world.id("warsaw"))).isNotEmpty()
                .allMatch(gate -> gate.selector().toString().contains("IPV4_DST:192.0.2.1/32"));
    }

    @Test
    void aMoveThatFailsUndoesNoUpdateThatWasAnswered() {
        Square square = new Square();
        Rig rig = square.rig;
        square.add(Square.chain("c", 10, "80").symmetric(true));
        rig.await(rig.decider().submit(Submission.update("c", old -> old.toBuilder().mbps(40).build(), Set.of())));
        rig.switches.get(square.world.id("paris")).stall(10_000);
        // A stricter neighbour changes its gates for errors, so it is not active when it has to move.
        rig.decider().submit(Submission.add(List.of(Square.chain("strict", 10, "9").avoid(Set.of("ch")).build()),
                Set.of(), false));
        assertThat(rig.clock.passUntil(() -> square.get("c").state() == ChainState.INSTALLING, 1000)).isTrue();
        rig.decider().drain("fw-zurich", true);
        rig.clock.pass(60_000);
        assertThat(square.get("c").request().mbps()).isEqualTo(40);
    }

    @Test
    void aChainStaysOutbidWhenItsHostGainsAnAddress() {
        Square square = new Square(true);
        Rig rig = square.rig;
        square.add(Square.chain("late", 10, "80").to("c"));
        square.add(Square.chain("first", 10, "80").to(square.world.part("b").address.toString()));
        rig.change(() -> square.world.part("b").with("name", "c"));
        assertThat(square.get("late").outbid()).isTrue();
        Part host = square.world.part("a");
        rig.hosts.orElseThrow().announce(host, host.secondAddress);
        assertThat(rig.clock.passUntil(() -> !square.get("late").outbid(), 5000)).as("it stops being outbid").isFalse();
        assertThat(square.get("first").ends().orElseThrow().source().addresses()).hasSize(2);
    }

    /** The two have a block of ports in common, and the narrow one's new form is broader than the wide one's old. */
    @Test
    void nestedChainsFollowAHostsNewAddressWithoutAStop() {
        Square square = new Square(true);
        Rig rig = square.rig;
        rig.watcher = new Referee(rig, new TreeMap<>());
        square.add(Square.chain("wide", 10, "80-84"));
        square.add(Square.chain("narrow", 10, "80-83").avoid(Set.of("ch")));
        Part host = square.world.part("a");
        rig.hosts.orElseThrow().announce(host, host.secondAddress);
        rig.clock.pass(5000);
        assertThat(rig.decider().snapshot().chains()).allSatisfy(chain -> {
            assertThat(chain.route().orElseThrow().ends().source().addresses()).hasSize(2);
            assertThat(chain.history()).noneMatch(line -> line.state() == ChainState.SUSPENDED);
        });
    }

    /** Each waits for the next wider one to follow, which is a queue and no deadlock. */
    @Test
    void threeNestedChainsFollowAHostsNewAddressWithoutLoss() {
        Square square = new Square(true);
        Rig rig = square.rig;
        rig.watcher = new Referee(rig, new TreeMap<>());
        square.add(Square.chain("wide", 10, "80-84").processIn(Set.of("ch")));
        square.add(Square.chain("middle", 10, "80-83").functions().symmetric(true));
        square.add(Square.chain("narrow", 10, "81").functions());
        rig.switches.get(square.world.id("zurich")).stall(1000);
        Part host = square.world.part("b");
        rig.hosts.orElseThrow().announce(host, host.secondAddress);
        rig.clock.pass(5000);
        assertThat(rig.decider().snapshot().chains()).allMatch(chain -> chain.state() == ChainState.ACTIVE
                && chain.route().orElseThrow().ends().destination().addresses().size() == 2);
    }

    /** The new route shares the tags of the first, whose last packets must still be taken back from the VNF. */
    @Test
    void aCompactChainGoesBackToAWayThatItIsStillLeaving() {
        Square square = new Square();
        Rig rig = new Rig(square.world, Map.of("compactAbove", "0"), 1);
        rig.await(rig.decider().submit(Submission.put(Square.chain("c", 10, "80").processIn(Set.of("ch")).build(),
                Set.of())));
        FakeSwitch zurich = rig.switches.get(square.world.id("zurich"));
        Set<Rule> returns = zurich.rules().stream().filter(rule -> rule.priority() == 40003)
                .collect(Collectors.toSet());
        rig.await(rig.decider().submit(Submission.update("c", old -> old.toBuilder().processIn(Set.of("de")).build(),
                Set.of())));
        rig.decider().submit(Submission.update("c", old -> old.toBuilder().processIn(Set.of("ch")).build(), Set.of()));
        assertThat(returns).isNotEmpty();
        assertThat(rig.clock.passUntil(() -> !zurich.rules().containsAll(returns), 2000)).as("they go").isFalse();
    }

    /** The sender of such an error forges the address under which the neighbour's packets leave the NAT. */
    @Test
    void noNeighbourTakesAnErrorWithItsSourceAddressPastAFunctionThatIsStillDue() {
        World world = new World();
        List.of("s1", "s2").forEach(name -> world.addSwitch(name, "de"));
        world.addLink("s1", "s2", 100, 1);
        world.addHost("a", "s1");
        world.addHost("b", "s2");
        world.addHost("c", "s2");
        world.addVnf("fw", "s1", "FW", 1000, false);
        world.addVnf("nat", "s2", "NAT", 1000, false).with("sfc.mode", "routed").with("sfc.nat", "192.0.2.8");
        Rig rig = new Rig(world, Map.of(), 1);
        rig.await(rig.decider().submit(Submission.add(List.of(
                Chain.builder("all", "a", "b", 10).functions("FW", "NAT").symmetric(true).build(),
                Chain.builder("neighbour", "c", "a", 10).functions("NAT").build()), Set.of(), false)));
        rig.clock.pass(60_000);
        assertThat(rig.decider().snapshot().chains()).allMatch(chain -> chain.state() == ChainState.ACTIVE);
        assertThat(GivenSource.audit(rig::report, rig.decider().snapshot(), rig.clock.nowMs()).violations()).isEmpty();
    }

    @Test
    void aChainStaysWithItsHostWhenOnosMisplacesIt() {
        Square square = new Square(true);
        Rig rig = square.rig;
        Referee referee = new Referee(rig, new TreeMap<>());
        rig.watcher = referee;
        StoredChain before = square.add(Square.chain("c", 10, "80").avoid(Set.of("ch")));
        Part host = square.world.part("a");
        Part link = square.world.part("zurich-warsaw");
        referee.disturb(link, () -> link.lost = true);
        rig.clock.pass(1000);
        rig.hosts.orElseThrow().flood(host, link.ports.get(0));
        assertThat(rig.clock.passUntil(() -> host.listedAt.equals(Optional.of(link.ports.get(0))), 100)).isTrue();
        rig.clock.pass(5000);
        assertThat(square.get("c").state()).isEqualTo(ChainState.ACTIVE);
        assertThat(square.get("c").route()).isEqualTo(before.route());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChainFollowsAHostThatMovesInSilenceWithinThreeSeconds(boolean oldPortStaysUp) {
        Square square = new Square(true);
        Rig rig = square.rig;
        Referee referee = new Referee(rig, new TreeMap<>());
        rig.watcher = referee;
        square.add(Square.chain("c", 10, "80"));
        Part host = square.world.part("a");
        referee.disturb(host, () -> square.world.move(host, "berlin", oldPortStaysUp));
        rig.clock.pass(3000);
        assertThat(square.get("c").state()).isEqualTo(ChainState.ACTIVE);
        assertThat(square.get("c").placement().orElseThrow().path()).startsWith("berlin");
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

    /** A packet from another source port would come in by the old form, and pass the functions of the new. */
    @Test
    void aChainThatChangesItsSourcePortsAndTheFunctionsBehindItsNatClosesItsOldGateFirst() {
        Square square = new Square();
        Rig rig = square.rig;
        rig.change(() -> square.world.addVnf("dpi", "berlin", "DPI", 1000, false));
        square.add(Square.chain("c", 10, "80").functions("NAT", "FW"));
        rig.decider().submit(Submission.put(Square.chain("c", 10, "80").functions("NAT", "DPI")
                .match(Match.parse("proto=udp,sport=1000,dport=80")).build(), Set.of()));
        assertThat(rig.clock.passUntil(() -> rig.switches.get(square.world.id("paris")).rules().stream()
                .noneMatch(rule -> !rule.drops() && rule.selector().toString().contains("UDP_DST:80")), 1000)).isTrue();
        rig.clock.pass(1000);
        assertThat(square.get("c").state()).isEqualTo(ChainState.ACTIVE);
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
        assertThatThrownBy(() -> {
            for (int seed = 1; seed <= 5; seed++) {
                Simulation simulation = new Simulation(seed, new TreeMap<>());
                simulation.rig.hasty = true;
                simulation.run();
            }
        }).hasMessageFindingMatch("never outside|truthful state|hitless moves");
    }
}
