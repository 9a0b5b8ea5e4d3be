package org.sovsfc.app.hosts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.MacAddress;
import org.onosproject.net.HostId;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.engine.traffic.Prefix;

/**
 * Settles who has an IP address that ONOS lists for several hosts: it never takes one away. The address is the one's
 * who announced it last. The others are asked for it, and keep it beside that one if they answer. One that answers
 * for none of its addresses, while a nameless newcomer has taken one, has changed its MAC address.
 */
final class AddressOwners {
    private static final long SECOND_TRY_MS = 300;
    private static final long VERDICT_MS = 700;
    /** How long an announcement waits for ONOS to list the address. */
    private static final long MEMORY_MS = 10_000;
    private static final Prefix LINK_LOCAL = Prefix.parse("fe80::/10");

    private final LongSupplier clockMs;
    private final HostProber prober;
    private final Runnable changed;
    private final Map<Prefix, Holder> holders = new HashMap<>();
    private final Map<Prefix, Contest> contests = new HashMap<>();
    private final Map<MacAddress, MacAddress> successors = new HashMap<>();

    AddressOwners(LongSupplier clockMs, HostProber prober, Runnable changed) {
        this.clockMs = clockMs;
        this.prober = prober;
        this.changed = changed;
    }

    boolean hasSuccessor(MacAddress mac) {
        return successors.containsKey(mac);
    }

    void heard(MacAddress mac, Prefix address, boolean answer) {
        Holder before = holders.get(address);
        if (!answer) {
            holders.put(address, new Holder(mac, clockMs.getAsLong()));
        }
        boolean news = successors.remove(mac) != null;
        Contest contest = contests.get(address);
        if (contest != null) {
            boolean holding = before != null && before.mac.equals(mac);
            if (!holding && (!answer || contest.decided && !contest.answered.contains(mac))) {
                contest.start();
                news = true;
            }
            contest.answered.add(mac);
            news |= contest.released.remove(mac);
        }
        if (news) {
            changed.run();
        }
    }

    /** The hosts to show for the hosts. */
    List<RawTopology.Host> settle(Collection<TrackedHost> hosts, Map<MacAddress, End> ends) {
        Map<Prefix, List<TrackedHost>> claimants = new HashMap<>();
        hosts.stream().filter(host -> host.listed || ends.containsKey(host.mac()) || hasSuccessor(host.mac()))
                .forEach(host -> host.seen.addresses().stream().filter(address -> !LINK_LOCAL.contains(address))
                        .forEach(address -> claimants.computeIfAbsent(address, key -> new ArrayList<>()).add(host)));
        holders.entrySet().removeIf(each -> !claimants.containsKey(each.getKey())
                && each.getValue().sinceMs + MEMORY_MS < clockMs.getAsLong());
        // One address on two VLANs is two addresses.
        claimants.values().removeIf(all -> all.stream().noneMatch(one -> all.stream().anyMatch(other ->
                !one.mac().equals(other.mac()) && one.seen.id().vlanId().equals(other.seen.id().vlanId()))));
        contests.keySet().retainAll(claimants.keySet());
        claimants.forEach((address, all) -> contests.computeIfAbsent(address, Contest::new).among(all, ends));
        Map<HostId, TrackedHost> byId = new HashMap<>();
        hosts.forEach(host -> byId.put(host.seen.id(), host));
        successors.values().retainAll(hosts.stream().map(TrackedHost::mac).collect(Collectors.toSet()));
        return hosts.stream().flatMap(host -> show(host, byId).stream())
                .sorted(Comparator.comparingLong((RawTopology.Host host) -> host.id().mac().toLong())
                        .thenComparingInt(host -> host.id().vlanId().toShort())).collect(Collectors.toList());
    }

    private Optional<RawTopology.Host> show(TrackedHost host, Map<HostId, TrackedHost> byId) {
        TrackedHost now = Optional.ofNullable(successors.get(host.mac()))
                .map(mac -> byId.get(HostId.hostId(mac, host.seen.id().vlanId()))).orElse(host);
        List<Prefix> all = Stream.concat(host.seen.addresses().stream(), now.seen.addresses().stream()).distinct()
                .sorted(Comparator.comparing(Prefix::toString)).collect(Collectors.toList());
        Set<Prefix> yielded = all.stream().filter(address -> contests.containsKey(address)
                && holders.containsKey(address) && !holders.get(address).mac.equals(now.mac()))
                .collect(Collectors.toSet());
        all.removeIf(address -> yielded.contains(address) && contests.get(address).released.contains(now.mac()));
        return now.place.filter(any -> now.listed).map(port -> host.seen.toBuilder().mac(now.mac()).port(port)
                .configured(now.seen.configured()).otherPorts(List.copyOf(now.otherPorts)).addresses(all)
                .yielded(yielded).build());
    }

    void tick() {
        contests.values().forEach(Contest::tick);
    }

    /** Who has announced an address last. */
    private static final class Holder {
        private final MacAddress mac;
        private final long sinceMs;

        Holder(MacAddress mac, long sinceMs) {
            this.mac = mac;
            this.sinceMs = sinceMs;
        }
    }

    /** One address that several hosts are listed with. */
    private final class Contest {
        private final Prefix address;
        private final Set<MacAddress> answered = new HashSet<>();
        private final Set<MacAddress> released = new HashSet<>();
        private List<TrackedHost> claimants = List.of();
        private long startedMs;
        private boolean askedTwice;
        private boolean decided;

        Contest(Prefix address) {
            this.address = address;
        }

        void among(List<TrackedHost> all, Map<MacAddress, End> ends) {
            if (all.equals(claimants)) {
                return;
            }
            claimants = all;
            // An earlier leader may have settled it. Its verdict shows in the chains, and holds until there is another.
            List<TrackedHost> inUse = all.stream().filter(host -> ends.containsKey(host.mac())
                    && ends.get(host.mac()).addresses().contains(address)).collect(Collectors.toList());
            if (!holders.containsKey(address) && inUse.stream().map(TrackedHost::mac).distinct().count() == 1) {
                holders.put(address, new Holder(inUse.get(0).mac(), 0));
                all.stream().filter(host -> !ends.containsKey(host.mac())).forEach(host -> succeed(host, inUse.get(0)));
            }
            start();
        }

        void start() {
            startedMs = clockMs.getAsLong();
            answered.clear();
            askedTwice = false;
            decided = false;
            ask();
        }

        private void ask() {
            claimants.forEach(host -> host.place.ifPresent(port -> Stream.concat(Stream.of(address),
                    host.askable().stream()).distinct().forEach(each -> prober.ask(port, host.seen.id(), each))));
        }

        void tick() {
            long ageMs = clockMs.getAsLong() - startedMs;
            if (!askedTwice && ageMs >= SECOND_TRY_MS) {
                askedTwice = true;
                ask();
            } else if (!decided && ageMs >= VERDICT_MS) {
                decided = true;
                decide();
                changed.run();
            }
        }

        private void decide() {
            Holder last = holders.get(address);
            if (last == null || !answered.contains(last.mac) && last.sinceMs + VERDICT_MS < startedMs) {
                List<MacAddress> alive = claimants.stream().map(TrackedHost::mac).distinct().filter(answered::contains)
                        .collect(Collectors.toList());
                if (alive.size() != 1) {
                    return;
                }
                holders.put(address, new Holder(alive.get(0), startedMs));
            }
            claimants.stream().filter(host -> host.mac().equals(holders.get(address).mac)).findFirst().ifPresent(
                    holder -> claimants.stream().filter(host -> !host.mac().equals(holder.mac())
                            && !answered.contains(host.mac())).forEach(host -> {
                                released.add(host.mac());
                                if (host.heardMs < startedMs) {
                                    succeed(host, holder);
                                }
                            }));
        }

        private void succeed(TrackedHost old, TrackedHost holder) {
            boolean newcomer = holder.seen.addresses().stream().allMatch(own -> own.ipv6() != address.ipv6()
                    || LINK_LOCAL.contains(own) || old.seen.addresses().contains(own));
            if (newcomer && !holder.seen.annotations().containsKey("name")) {
                successors.put(old.mac(), holder.mac());
            }
        }
    }
}
