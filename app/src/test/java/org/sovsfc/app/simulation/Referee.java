package org.sovsfc.app.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.store.Snapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.traffic.Match;

/** Sends every probe again after each rule change and each decision, and holds the result against the guarantees. */
final class Referee implements Rig.Watcher {
    /** Longer than the decider waits before it stores a confirmation. */
    private static final long LAZINESS_MS = 300;
    /** Protocol, source port and destination port: one packet inside and one outside each match that is requested. */
    private static final int[][] HEADERS = {{Match.UDP, 1000, 80}, {Match.UDP, 1001, 80}, {Match.UDP, 1001, 81},
        {Match.UDP, 1001, 84}, {Match.UDP, 1001, 87}, {Match.UDP, 1001, 9}, {Match.TCP, 1001, 80}};

    final Ledger ledger;
    final Map<String, Long> tally;

    private final Rig rig;
    private final List<Probe> probes = new ArrayList<>();
    private final List<Flight> crawling = new ArrayList<>();
    private List<Object> reviewed = List.of();

    Referee(Rig rig, Map<String, Long> tally) {
        this.rig = rig;
        this.tally = tally;
        this.ledger = new Ledger(rig);
        List<Part> hosts = rig.world.all(Part.Kind.HOST);
        hosts.forEach(from -> hosts.stream().filter(to -> to != from).forEach(to -> addProbes(from, to)));
    }

    private void addProbes(Part from, Part to) {
        for (int[] header : HEADERS) {
            Probe request = new Probe(rig, from, to,
                    new Frame(to.mac, from.address.toInt(), to.address.toInt(), header[0], header[1], header[2]));
            request.opposite = new Probe(rig, to, from, request.frame.reply(from.mac));
            request.opposite.opposite = request;
            probes.addAll(List.of(request, request.opposite));
        }
    }

    void count(String what) {
        tally.merge(what, 1L, Long::sum);
    }

    @Override
    public void ruleChanged(FakeSwitch where, Installed entry) {
        count("rule changes");
        List<Probe> touched = probes.stream().filter(probe -> passes(probe.flight, where, entry)
                || probe.flight != null && passes(probe.flight.request, where, entry)).collect(Collectors.toList());
        touched.forEach(this::send);
        if (!touched.isEmpty()) {
            Probe probe = touched.get(rig.random.nextInt(touched.size()));
            Flight flight = probe.launch();
            crawling.add(flight);
            crawl(probe, flight, probe.since(), rig.settings.drainMs() - 1);
        }
    }

    /** A rule cannot change the fate of a packet that never gets to its port. */
    private static boolean passes(Flight flight, FakeSwitch where, Installed entry) {
        if (flight != null) {
            for (ConnectPoint port : flight.ports) {
                if (entry.listensAt(port.port()) && port.deviceId().equals(where.id)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void send(Probe probe) {
        probe.flight = probe.promised() ? probe.launch().finish() : null;
        if (probe.flight != null) {
            count(probe.flight.fate == Flight.Fate.DELIVERED ? "packets delivered" : "packets not delivered");
            probe.judge(probe.flight, probe.since());
        }
    }

    /** Lets rules change under a packet that is on its way, for as long as an old path is promised to stay. */
    private void crawl(Probe probe, Flight flight, long since, int leftMs) {
        flight.hop();
        if (flight.fate == Flight.Fate.FLYING) {
            int delayMs = rig.random.nextInt(leftMs / 3 + 1);
            rig.outside.after(delayMs, () -> crawl(probe, flight, since, leftMs - delayMs));
        } else {
            count("slow packets");
            crawling.remove(flight);
            probe.judge(flight, Math.min(since, probe.since()));
        }
    }

    @Override
    public void decided() {
        Snapshot snapshot = rig.decider().snapshot();
        boolean informed = rig.informed();
        List<Object> view = List.of(snapshot, informed,
                rig.switches.values().stream().filter(device -> device.behind || device.blank).count());
        if (view.equals(reviewed)) {
            return;
        }
        reviewed = view;
        Map<String, StoredChain> chains = snapshot.chains().stream()
                .collect(Collectors.toMap(StoredChain::id, chain -> chain));
        ledger.review(snapshot.site(), chains, informed);
        List<Claim> claims = snapshot.chains().stream()
                .flatMap(chain -> Stream.of(Claim.of(chain, false), Claim.of(chain, true)))
                .sorted(Comparator.comparingLong(Claim::width)).collect(Collectors.toList());
        probes.forEach(probe -> probe.review(chains, claims, informed));
        probes.forEach(this::send);
    }

    @Override
    public void crashed() {
        count("leaders lost");
        reviewed = List.of();
        probes.forEach(probe -> probe.leaderLost(LAZINESS_MS, ledger.askedAbout()));
        ledger.leaderLost();
    }

    /** Makes a change to a part, which the chains that pass its switches may suffer from. */
    void disturb(Part part, Runnable change) {
        List<Part> switches = part.ports.isEmpty() ? List.of(part)
                : part.ports.stream().map(rig.world::switchAt).collect(Collectors.toList());
        probes.forEach(probe -> probe.disturb(switches));
        crawling.forEach(flight -> flight.struck.addAll(switches));
        reviewed = List.of();
        change.run();
        rig.worldChanged();
        probes.forEach(this::send);
    }
}
