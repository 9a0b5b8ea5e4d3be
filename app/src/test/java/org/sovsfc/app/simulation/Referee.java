package org.sovsfc.app.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.app.simulation.Probe.Guise;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.traffic.Match;

/** Sends a probe again whenever its fate may have changed, and holds the result against the guarantees. */
final class Referee implements Rig.Watcher {
    /** Longer than the decider waits before it stores a confirmation. */
    private static final long LAZINESS_MS = 300;
    /** Protocol, source port and destination port: one packet inside and one outside each match that is requested. */
    private static final int[][] HEADERS = {{Match.UDP, 1000, 80}, {Match.UDP, 1001, 80}, {Match.UDP, 1002, 81},
        {Match.UDP, 1001, 84}, {Match.UDP, 1006, 87}, {Match.UDP, 1004, 9}, {Match.TCP, 1002, 80}};
    private static final List<Guise> READDRESSED = List.of(Guise.SECOND_SOURCE, Guise.SECOND_DESTINATION,
            Guise.SECOND_ADDRESSES);

    final Ledger ledger;
    final Map<String, Long> tally;
    final List<Entitlement> entitlements = new ArrayList<>();
    final List<Probe> probes = new ArrayList<>();

    private final Rig rig;
    private final List<Flight> crawling = new ArrayList<>();
    /** What was last reviewed; null if that is to be done anew. */
    private StateSnapshot reviewed;
    private boolean reviewedInformed;
    /** The last step at which every chain was confirmed on the network as it was; the greatest while they are. */
    private long restStep;

    Referee(Rig rig, Map<String, Long> tally) {
        this.rig = rig;
        this.tally = tally;
        this.ledger = new Ledger(rig);
        List<Part> hosts = rig.world.all(Part.Kind.HOST);
        hosts.forEach(from -> hosts.stream().filter(to -> to != from).forEach(to -> addPackets(from, to)));
        for (Entitlement owed : entitlements) {
            Stream.of(Guise.PLAIN, Guise.FRAGMENT, READDRESSED.get(rig.random.nextInt(READDRESSED.size())))
                    .forEach(guise -> probes.add(new Probe(rig, owed, guise, () -> restStep)));
        }
    }

    private void addPackets(Part from, Part to) {
        for (int[] header : HEADERS) {
            Entitlement request = new Entitlement(rig, from, to,
                    new Frame(to.macBits, from.address.toInt(), to.address.toInt(), header[0], header[1], header[2]));
            request.opposite = new Entitlement(rig, to, from, request.frame.reply(from.macBits));
            request.opposite.opposite = request;
            entitlements.addAll(List.of(request, request.opposite));
        }
    }

    void count(String what) {
        tally.merge(what, 1L, Long::sum);
    }

    @Override
    public void changeRule(FakeSwitch where, Installed entry, Runnable change) {
        count("rule changes");
        List<Probe> touched = new ArrayList<>();
        for (Probe probe : entry.inPort == Installed.NO_PORT ? List.<Probe>of() : probes) {
            if (probe.flight != null && probe.flight.dependsOn(where, entry)) {
                touched.add(probe);
            }
        }
        launchSlowPacket(touched);
        change.run();
        touched.forEach(this::send);
        launchSlowPacket(touched);
    }

    private void send(Probe probe) {
        probe.send();
        if (probe.flight != null) {
            count(probe.flight.fate == Flight.Fate.DELIVERED ? "packets delivered" : "packets not delivered");
        }
    }

    /** It takes its first hops at once, so that it may be the last to meet a rule anywhere on its way. */
    private void launchSlowPacket(List<Probe> candidates) {
        Probe probe = candidates.isEmpty() ? null : candidates.get(rig.random.nextInt(candidates.size()));
        if (probe != null && probe.flight != null && probe.flight.lookups.size() > 1) {
            Flight flight = probe.launch();
            int hops = rig.random.nextBoolean() ? 0 : rig.random.nextInt(probe.flight.lookups.size() - 1);
            for (int i = 0; i < hops && flight.fate == Flight.Fate.FLYING; i++) {
                flight.hop();
            }
            crawling.add(flight);
            crawl(probe, flight, probe.owed.since(), rig.settings.drainMs() - 1);
        }
    }

    /** Lets rules change under a packet that is on its way, for as long as an old path is promised to stay. */
    private void crawl(Probe probe, Flight flight, long since, int leftMs) {
        if (flight.fate == Flight.Fate.FLYING) {
            flight.hop();
        }
        if (flight.fate == Flight.Fate.FLYING) {
            int delayMs = rig.random.nextInt(leftMs / 3 + 1);
            rig.outside.after(delayMs, () -> crawl(probe, flight, since, leftMs - delayMs));
        } else {
            count("slow packets");
            crawling.remove(flight);
            probe.judge(flight, Math.min(since, probe.owed.since()));
        }
    }

    @Override
    public void stored(StoredChain chain) {
        StoredForm.all(chain).forEach(form -> entitlements.forEach(owed -> owed.note(form)));
    }

    @Override
    public void decided() {
        StateSnapshot snapshot = rig.decider().snapshot();
        boolean informed = rig.informed();
        if (snapshot.equals(reviewed) && informed == reviewedInformed) {
            return;
        }
        reviewed = snapshot;
        reviewedInformed = informed;
        setAtRest(informed && snapshot.chains().stream().allMatch(chain -> chain.confirmed() && !chain.withdrawing())
                && rig.switches.values().stream().noneMatch(device -> device.behind));
        Map<String, StoredChain> chains = snapshot.chains().stream()
                .collect(Collectors.toMap(StoredChain::id, chain -> chain));
        ledger.review(snapshot.topology(), chains, informed);
        Map<String, List<StoredForm>> forms = snapshot.chains().stream().flatMap(StoredForm::all)
                .sorted(Comparator.comparingLong(StoredForm::width)).collect(Collectors.groupingBy(StoredForm::sender));
        Set<Entitlement> changed = new HashSet<>();
        for (Entitlement owed : entitlements) {
            if (owed.review(chains, forms.getOrDefault(owed.from.name, List.of()), informed)) {
                changed.add(owed);
                changed.add(owed.opposite);
            }
        }
        probes.stream().filter(probe -> changed.contains(probe.owed)).forEach(Probe::recheck);
    }

    private void setAtRest(boolean atRest) {
        restStep = atRest ? Long.MAX_VALUE : Math.min(restStep, rig.clock.step());
    }

    @Override
    public void conditionChanged(FakeSwitch device) {
        if (device.damaged) {
            strike(List.of(device.part));
        }
        reviewAnew();
    }

    @Override
    public void crashed() {
        count("leaders lost");
        setAtRest(false);
        reviewed = null;
        entitlements.forEach(owed -> owed.leaderLost(LAZINESS_MS, ledger.askedAbout()));
        ledger.leaderLost();
    }

    /** Makes a change to a part, which the chains that pass its switches may suffer from. */
    void disturb(Part part, Runnable change) {
        strike(part.ports.isEmpty() ? List.of(part)
                : part.ports.stream().map(rig.world::switchAt).collect(Collectors.toList()));
        String zone = part.annotations.get("zone");
        change.run();
        if (!Objects.equals(zone, part.annotations.get("zone"))) {
            // A chain's gates also close when only its detour has come to be forbidden: any moment may put it to use.
            entitlements.stream().filter(owed -> owed.owner().flatMap(StoredChain::route).stream().flatMap(Route::hops)
                    .anyMatch(hop -> rig.world.switchAt(hop.in()) == part))
                    .forEach(owed -> owed.disturb(List.of(), null));
        }
        rig.worldChanged();
        reviewAnew();
    }

    private void strike(List<Part> switches) {
        probes.stream().filter(probe -> probe.guise == Guise.PLAIN)
                .forEach(probe -> probe.owed.disturb(switches, forksAt(probe, switches) ? null : probe.flight));
        crawling.forEach(flight -> flight.struck.addAll(switches));
    }

    /** A fault on any share or branch pauses the whole chain. */
    private boolean forksAt(Probe probe, List<Part> switches) {
        return probe.owed.owner().flatMap(StoredChain::route)
                .filter(route -> route.ways().size() > 1 || !route.feeds().isEmpty()).stream().flatMap(Route::hops)
                .anyMatch(hop -> switches.contains(rig.world.switchAt(hop.in())));
    }

    private void reviewAnew() {
        reviewed = null;
        probes.forEach(probe -> probe.flight = null);
        rig.leader().ifPresent(leader -> decided());
        probes.stream().filter(probe -> probe.flight == null).forEach(this::send);
    }
}
