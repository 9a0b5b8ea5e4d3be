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
    private final Map<String, Drops> watched = new HashMap<>();
    private volatile SortedSet<String> recent = new TreeSet<>();

    public MacFenceWarnings(ToLongFunction<Rule> packets, Consumer<String> log) {
        this.packets = packets;
        this.log = log;
    }

    /**
     * Takes the fences of all chains, by name. It looks through a list only the first time that it is given that list.
     * One thread at a time may call it.
     */
    public void update(Map<String, List<Rule>> fences, long nowMs) {
        watched.keySet().retainAll(fences.keySet());
        SortedSet<String> now = new TreeSet<>();
        fences.forEach((id, rules) -> {
            if (watched.computeIfAbsent(id, key -> new Drops()).areRecent(rules, nowMs)) {
                now.add(id);
            }
        });
        now.stream().filter(id -> !recent.contains(id)).map(MacFenceWarnings::warning).forEach(log);
        recent = now;
    }

    /** The fences for ICMP errors name a MAC address too, but what they drop is about the chain's own packets. */
    private static boolean isByMac(Rule fence) {
        return has(fence, Criterion.Type.ETH_SRC, Criterion.Type.ETH_DST)
                && IP.stream().anyMatch(fence.selector().criteria()::contains)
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

    /** What one chain's fences have dropped by MAC address. */
    private final class Drops {
        private List<Rule> fences;
        private Rule[] byMac;
        private long count;
        private long grewMs;

        boolean areRecent(List<Rule> current, long nowMs) {
            if (current != fences) {
                fences = current;
                byMac = current.stream().filter(MacFenceWarnings::isByMac).toArray(Rule[]::new);
            }
            long sum = 0;
            for (Rule fence : byMac) {
                sum += packets.applyAsLong(fence);
            }
            grewMs = sum == count ? grewMs : nowMs;
            count = sum;
            return count > 0 && nowMs - grewMs < RECENT_MS;
        }
    }
}
