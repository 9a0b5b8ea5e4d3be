package org.sovsfc.app.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.api.ChainTraffic;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.steering.RateMeter;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;

/** Reads chains' counters from the rules that the switches report, and their rates from successive reports. */
public final class TrafficCounters {
    /** Counters include Ethernet headers, and a statistics interval is not exact. */
    private static final double TOLERANCE = 1.1;

    private final Function<DeviceId, Iterable<FlowEntry>> tables;
    private final Function<RateMeter, ChainTraffic.Count> meters;
    private final RuleCompiler compiler;
    private final Map<DeviceId, Map<Rule.Key, Sample>> samples = new ConcurrentHashMap<>();

    public TrafficCounters(Function<DeviceId, Iterable<FlowEntry>> tables,
            Function<RateMeter, ChainTraffic.Count> meters, RuleCompiler compiler) {
        this.meters = meters;
        this.tables = tables;
        this.compiler = compiler;
    }

    /** Call it for each switch more often than ONOS polls statistics. */
    public Map<Rule.Key, Sample> sample(DeviceId device) {
        return samples.compute(device, (id, before) -> {
            Map<Rule.Key, Sample> now = new HashMap<>();
            for (FlowEntry entry : tables.apply(device)) {
                if (entry.packets() > 0) {
                    Rule.Key key = Rule.of(entry).key();
                    now.put(key, new Sample(entry, before == null ? null : before.getOrDefault(key, Sample.NEW)));
                }
            }
            return now;
        });
    }

    /**
     * What entered the chain, each of its functions, and its last hop, since it took its present route. A rule that it
     * shares counts for it up to what it sent there itself.
     */
    public Optional<ChainTraffic> traffic(StoredChain chain, List<Rule> sideGates, TopologySnapshot topology) {
        return chain.placement().map(at -> {
            Map<DeviceId, Map<Rule.Key, Sample>> fresh = new HashMap<>();
            List<List<List<Rule>>> ways = compiler.compile(at.route()).requestHopsByWay();
            ConnectPoint ingress = at.route().requests().get(0).in();
            List<Sample> gates = samples(Stream.concat(ways.get(0).get(0).stream(), sideGates.stream()
                    .filter(gate -> gate.listensAt(ingress))).collect(Collectors.toList()), fresh);
            List<ChainTraffic.FunctionCount> functions = new ArrayList<>();
            ChainTraffic.Count egress = ChainTraffic.Count.of(0, 0);
            for (int way = 0; way < ways.size(); way++) {
                List<ChainTraffic.Count> counts = new ArrayList<>(List.of(count(gates)));
                for (List<Rule> hop : ways.get(way).subList(1, ways.get(way).size())) {
                    ChainTraffic.Count here = count(samples(hop, fresh));
                    ChainTraffic.Count before = counts.get(counts.size() - 1);
                    counts.add(at.route().sharesTags() && here.packets() > before.packets() ? before : here);
                }
                functions.addAll(functions(at, way, counts));
                egress = sum(egress, counts.get(counts.size() - 1));
            }
            double mbps = gates.stream().mapToDouble(sample -> sample.mbps).sum();
            return ChainTraffic.of(count(gates), functions, egress, mbps,
                    mbps > TOLERANCE * at.chain().mbps(), at.standby().map(any -> onStandby(at, topology,
                            device -> fresh.computeIfAbsent(device, this::sample))),
                    at.route().meters().stream().map(meters).reduce(TrafficCounters::sum));
        });
    }

    /** What entered each function of one share, given what passed each of its hops. */
    private static List<ChainTraffic.FunctionCount> functions(Placement at, int share,
            List<ChainTraffic.Count> counts) {
        Route way = at.route().along(at.route().ways().get(share));
        List<ChainTraffic.Count> entered = new ArrayList<>();
        for (int i = 0; i < counts.size(); i++) {
            boolean visits = i + 1 < counts.size() && way.requests().get(i + 1).fromVnf();
            entered.addAll(Collections.nCopies(way.feedsAt(false, i).size() + (visits ? 1 : 0), counts.get(i)));
        }
        return IntStream.range(0, entered.size()).mapToObj(k -> ChainTraffic.FunctionCount.of(
                        at.chain().stages().get(k).function(), at.embedding().shares().get(share).vnfs().get(k),
                        entered.get(k))).collect(Collectors.toList());
    }

    private static ChainTraffic.Count sum(ChainTraffic.Count one, ChainTraffic.Count other) {
        return ChainTraffic.Count.of(one.packets() + other.packets(), one.bytes() + other.bytes());
    }

    /** The names of the links whose detours are in use, as of the last samples. */
    List<String> onStandby(Placement at, TopologySnapshot topology) {
        return onStandby(at, topology, device -> samples.getOrDefault(device, Map.of()));
    }

    /** A switch takes a detour when its port is down, or by BFD. That shows only in the detour's counters. */
    private List<String> onStandby(Placement at, TopologySnapshot topology,
                                   Function<DeviceId, Map<Rule.Key, Sample>> sampled) {
        List<Rule> starts = compiler.compile(at.route()).bypassStarts();
        return IntStream.range(0, starts.size()).filter(i -> {
            Route.Bypass bypass = at.route().bypasses().get(i);
            Hop hop = at.route().hops(bypass.replies()).get(bypass.from());
            return !topology.switches().isUp(new ConnectPoint(hop.in().deviceId(), hop.out()))
                    || sampled.apply(starts.get(i).device()).getOrDefault(starts.get(i).key(), Sample.NEW).mbps > 0;
        }).mapToObj(i -> at.standby().orElseThrow().detours().get(i).covers()).distinct().collect(Collectors.toList());
    }

    /** What some fences have dropped since they were installed. */
    public ChainTraffic.Count dropped(List<Rule> fences) {
        return count(samples(fences, new HashMap<>()));
    }

    /** A rule's count as of the last sample of its switch. */
    public long packets(Rule rule) {
        return samples.getOrDefault(rule.device(), Map.of()).getOrDefault(rule.key(), Sample.NEW).packets;
    }

    private List<Sample> samples(List<Rule> rules, Map<DeviceId, Map<Rule.Key, Sample>> fresh) {
        return rules.stream().map(rule -> fresh.computeIfAbsent(rule.device(), this::sample)
                .getOrDefault(rule.key(), Sample.NEW)).collect(Collectors.toList());
    }

    private static ChainTraffic.Count count(List<Sample> rules) {
        return ChainTraffic.Count.of(rules.stream().mapToLong(sample -> sample.packets).sum(),
                rules.stream().mapToLong(sample -> sample.bytes).sum());
    }

    /** One rule's counters, and its rate since the report before. */
    public static final class Sample {
        private static final Sample NEW = new Sample();

        private long packets;
        private long bytes;
        private long lifeMs;
        private double mbps;

        private Sample() {
        }

        private Sample(FlowEntry entry, Sample before) {
            packets = entry.packets();
            bytes = entry.bytes();
            lifeMs = entry.life(TimeUnit.MILLISECONDS);
            if (before != null && lifeMs >= before.lifeMs && bytes >= before.bytes) {
                mbps = lifeMs == before.lifeMs ? before.mbps : (bytes - before.bytes) * 8e-3 / (lifeMs - before.lifeMs);
            }
        }
    }
}
