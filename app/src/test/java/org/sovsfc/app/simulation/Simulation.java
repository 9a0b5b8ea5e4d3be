package org.sovsfc.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onosproject.net.DeviceId;
import org.sovsfc.api.AuditReport;
import org.sovsfc.api.Finding;
import org.sovsfc.app.audit.Audit;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.simulation.RandomFaults.Fault;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.traffic.Match;

/** One seed: a random network, a random mix of faults, a run of requests, and then the books are closed. */
final class Simulation {
    private static final int REQUESTS = 60;
    private static final int SWITCHES = 6;
    private static final long CALM_MS = 90_000;

    private final long seed;
    final Rig rig;
    private final Referee referee;
    private final VerdictCheck verdicts;
    private final boolean guarded;

    Simulation(long seed, Map<String, Long> tally) {
        this.seed = seed;
        Random random = new Random(~seed * 0x9e3779b97f4a7c15L);
        // A narrow range makes tags run out and come round again. A solve that meets no limit is repeatable.
        rig = new Rig(draw(random), Map.of("lastTag", random.nextInt(3) == 0 ? "2005" : "3999", "timeLimitMs", "600000",
                "compactAbove", List.of("1000", "0", "1000", "4").get((int) (seed % 4))), seed, true);
        rig.keepsExtraneousRules = random.nextInt(4) > 0;
        // Some switches refuse the range guards.
        guarded = random.nextInt(3) > 0;
        if (guarded) {
            new GuardedSwitches(rig);
        }
        referee = new Referee(rig, tally);
        rig.watcher = referee;
        verdicts = new VerdictCheck(rig, referee);
    }

    /** A ring with two chords, three hosts, and three VNFs for each function. One network in three has none routed. */
    private static World draw(Random random) {
        World world = new World();
        IntStream.range(0, SWITCHES).forEach(i -> world.addSwitch("s" + i, List.of("de", "fr", "ch", "de", "pl", "us")
                .get(i)));
        for (String ends : List.of("0-1", "1-2", "2-3", "3-4", "4-5", "5-0", "1-4", "0-3")) {
            world.addLink("s" + ends.charAt(0), "s" + ends.charAt(2), 100 + random.nextInt(150), 1 + random.nextInt(9));
        }
        world.routeThrough("s0", "s3", "ch");
        List.of(0, 3, random.nextInt(SWITCHES)).forEach(at -> world.addHost("h" + world.all(Part.Kind.HOST).size(),
                "s" + at));
        boolean anyRouted = random.nextInt(3) > 0;
        for (int i = 0; i < 9; i++) {
            String function = List.of("FW", "DPI", "NAT").get(i % 3);
            boolean routed = anyRouted && random.nextBoolean();
            Part vnf = world.addVnf(function.toLowerCase(Locale.ROOT) + i / 3 + (routed ? "r" : ""),
                    "s" + random.nextInt(SWITCHES), function, 80 + random.nextInt(150), random.nextInt(3) == 0);
            vnf.with("sfc.mode", routed ? "routed" : "transparent");
            if (function.equals("NAT")) {
                vnf.with("sfc.nat", "192.0.2." + i);
            }
        }
        List.of("ids0", "ids1").forEach(name -> world.addTap(name, "s" + random.nextInt(SWITCHES)));
        return world;
    }

    /** Throws an error that tells what broke and what led up to it. */
    void run() {
        try {
            Map<DeviceId, Set<Rule>> bare = tables();
            stress();
            calm();
            withdraw(bare);
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("seed " + seed + " at " + rig.clock.nowMs() + " ms: " + e.getMessage()
                    + "\n\n" + rig.clock.recentLog(), e);
        }
    }

    /** Each seed has its own few kinds of fault, or none: all at once would hide the rarer interplay. */
    private void stress() {
        Random random = rig.random;
        List<Fault> kinds = new ArrayList<>(List.of(Fault.values()));
        Collections.shuffle(kinds, random);
        int mix = List.of(0, 1, 2, 3, 5, kinds.size()).get(random.nextInt(6));
        Operator operator = new Operator(rig, referee);
        RandomFaults faults = new RandomFaults(rig, referee, operator);
        for (int i = 0; i < REQUESTS; i++) {
            act(operator::request);
            if (mix > 0 && random.nextInt(4) == 0) {
                act(() -> faults.inject(kinds.get(random.nextInt(mix))));
            }
        }
        rig.store.crashAfter(0);
        rig.switches.values().forEach(device -> device.refusesMasks = false);
        rig.switches.values().forEach(device -> device.refusesGroups = false);
    }

    private void act(Runnable action) {
        rig.clock.passUntil(() -> rig.leader().isPresent(), CALM_MS);
        action.run();
        rig.clock.pass(rig.random.nextInt(List.of(1, 20, 100, 500, 4000).get(rig.random.nextInt(5))));
    }

    /** Once nothing is broken any more, everything comes to rest, and the audit agrees. */
    private void calm() {
        rig.clock.pass(CALM_MS);
        referee.decided();
        assertThat(referee.ledger.allAnswered()).as("every request is answered").isTrue();
        StateSnapshot snapshot = rig.decider().snapshot();
        assertThat(snapshot.chains().stream().filter(chain -> !chain.confirmed() || chain.withdrawing()
                || !chain.leaving().isEmpty() || chain.id().equals("deposed")).map(StoredChain::id))
                .as("chains that have not come to rest").isEmpty();
        assertThat(referee.entitlements).as("every packet is promised what its chain says")
                .allMatch(owed -> owed.owner().isEmpty() || owed.settled());
        assertThat(rig.switches.values().stream().filter(device -> device.damaged || device.behind)
                .map(device -> device.part)).as("nothing left behind: switches that differ from ONOS").isEmpty();
        assertThat(rig.leader().orElseThrow().reconciler.leftovers()).as("nothing left behind: leftovers").isEmpty();
        assertThat(rig.log.standing()).as("the log says how each chain stands").isEqualTo(snapshot.chains().stream()
                .collect(Collectors.toMap(StoredChain::id, chain -> chain.state() + " "
                        + chain.placement().map(Placement::path) + chain.placement().map(Placement::zones))));
        if (guarded) {
            rig.world.all(Part.Kind.HOST).forEach(this::sendTagged);
        }
        Audit audit = rig.audit(Optional.empty());
        // A broader chain may carry the traffic of one that has been outbid, and the audit is right to say so.
        assertThat(audit.violations()).as("the audit's violations")
                .allSatisfy((id, finding) -> assertThat(rig.decider().require(id).outbid()).as(finding).isTrue());
        audit.verdictCounts().forEach((verdict, count) ->
                referee.tally.merge("audited " + verdict, (long) count, Long::sum));
        assertThat(audit.report().chains()).as("the audit's doubts about a standby")
                .filteredOn(chain -> UnreportedCuts.isCovered(rig.decider().require(chain.id())))
                .flatExtracting(AuditReport.AuditedChain::findings)
                .noneMatch(each -> each.kind() == Finding.Kind.STANDBY);
        new UnreportedCuts(rig, referee).cutEveryLinkAndPair();
        verdicts.sabotage();
    }

    private void sendTagged(Part host) {
        int first = rig.settings.firstTag();
        Frame frame = new Frame(0, 1, 2, Match.UDP, 1, 1);
        frame.vlan = first + rig.random.nextInt(rig.settings.lastTag() - first + 1);
        Flight flight = new Flight(rig, host, frame).finish();
        assertThat(flight.fate == Flight.Fate.DROPPED && flight.passed.size() == 1)
                .as("a frame in the tag range dies where no chain expects it: %s", flight).isTrue();
    }

    private void withdraw(Map<DeviceId, Set<Rule>> bare) {
        Decider decider = rig.decider();
        for (StoredChain chain : decider.snapshot().chains()) {
            rig.clock.log(() -> "REQUEST remove " + chain.id());
            List<String> ids = List.of(chain.id());
            referee.ledger.follow(ids, Set.of(), decider.remove(ids, false), left -> { });
            rig.clock.pass(rig.random.nextInt(800));
        }
        rig.clock.pass(CALM_MS / 3);
        assertThat(tables()).as("nothing left behind: rules").isEqualTo(bare);
        assertThat(rig.switches.values()).as("nothing left behind: groups").allMatch(device -> device.groups.isEmpty());
        assertThat(rig.switches.values()).as("nothing left behind: meters").allMatch(device -> device.meters.isEmpty());
        assertThat(Census.tagsTaken(decider)).as("nothing left behind: tags").isZero();
        Census census = new Census(decider, rig.leader().orElseThrow().reconciler);
        for (Class<?> type : List.of(StoredChain.class, Route.class, Embedding.class)) {
            assertThat(census.all(type).count()).as("nothing left behind: objects of " + type).isZero();
        }
        // What a deposed leader wrote and could not commit is for the next one to clear away.
        rig.crash(false);
        rig.clock.pass(RandomFaults.LONGEST_MS);
        assertThat(rig.store.entries().keySet()).as("nothing left behind: the store")
                .noneMatch(key -> key.contains("chain/"));
    }

    private Map<DeviceId, Set<Rule>> tables() {
        return rig.switches.values().stream()
                .collect(Collectors.toMap(device -> device.id, device -> Set.copyOf(device.rules())));
    }
}
