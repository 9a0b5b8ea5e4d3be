package org.sovsfc.app.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.onlab.packet.Ethernet;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;
import org.sovsfc.app.steering.Rule;

/**
 * Tells of chains that drop packets for their hosts' MAC addresses alone. Where an end is a router these are other
 * people's, and a chain from a release that fenced by IP address begins to drop them without anybody's asking.
 */
public final class MacFenceWarnings {
    /** How long after its last such packet a chain is still warned of. */
    static final long RECENT_MS = 600_000;

    private static final Set<Criterion> IP = Set.of(Criteria.matchEthType(Ethernet.TYPE_IPV4),
            Criteria.matchEthType(Ethernet.TYPE_IPV6));

    private final ToLongFunction<Rule> packets;
    private final Consumer<String> log;
    private Map<String, Drops> drops = Map.of();
    private volatile SortedSet<String> recent = new TreeSet<>();

    public MacFenceWarnings(ToLongFunction<Rule> packets, Consumer<String> log) {
        this.packets = packets;
        this.log = log;
    }

    /** Takes the fences of all chains, by name. One thread at a time may call it. */
    public void update(Map<String, List<Rule>> fences, long nowMs) {
        Map<String, Drops> counted = new HashMap<>();
        fences.forEach((id, rules) -> {
            long count = rules.stream().filter(MacFenceWarnings::isByMac).mapToLong(packets).sum();
            Drops before = drops.get(id);
            if (count > 0) {
                counted.put(id, before != null && before.count == count ? before : new Drops(count, nowMs));
            }
        });
        drops = counted;
        SortedSet<String> now = counted.keySet().stream().filter(id -> nowMs - counted.get(id).grewMs < RECENT_MS)
                .collect(Collectors.toCollection(TreeSet::new));
        now.stream().filter(id -> !recent.contains(id)).map(MacFenceWarnings::warning).forEach(log);
        recent = now;
    }

    /** The fences for ICMP errors name a MAC address too, but what they drop is about the chain's own packets. */
    private static boolean isByMac(Rule fence) {
        return IP.stream().anyMatch(fence.selector().criteria()::contains)
                && has(fence, Criterion.Type.ETH_SRC, Criterion.Type.ETH_DST)
                && !has(fence, Criterion.Type.ICMPV4_TYPE, Criterion.Type.ICMPV6_TYPE);
    }

    private static boolean has(Rule rule, Criterion.Type either, Criterion.Type or) {
        return rule.selector().getCriterion(either) != null || rule.selector().getCriterion(or) != null;
    }

    public List<String> warnings() {
        return recent.stream().map(MacFenceWarnings::warning).collect(Collectors.toList());
    }

    private static String warning(String id) {
        return "chain " + id + " drops packets between its hosts that have other IP addresses than theirs. If an end "
                + "is a router, run: chain-update --from-scope addresses " + id + " (or --to-scope)";
    }

    private static final class Drops {
        private final long count;
        private final long grewMs;

        Drops(long count, long grewMs) {
            this.count = count;
            this.grewMs = grewMs;
        }
    }
}
