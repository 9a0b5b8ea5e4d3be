package org.sovsfc.app.log;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.api.ChainDefinition;
import org.sovsfc.api.ChainStandby;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.Finding;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.RejectionReason;
import org.sovsfc.api.TenantDefinition;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.tenancy.Discretion;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Tenant;

/** Makes the entries that say what has become of chains, tenants and zones. */
public final class LogEntries {
    static final String GROUP = "group ";
    private static final int MOST_PLACES = 200;

    private LogEntries() { }

    static List<LogEntry> ofChange(Optional<StoredChain> before, Optional<StoredChain> now, long timeMs) {
        List<LogEntry> entries = new ArrayList<>(1);
        Optional<StoredChain> old = before.filter(chain -> now.filter(next -> next.request().tenant()
                .equals(chain.request().tenant())).isPresent());
        before.filter(any -> old.isEmpty()).ifPresent(chain -> entries.add(about(chain, LogEntry.Kind.GONE, timeMs)
                .cause(now.isEmpty() ? "its rules are gone" : "it was given to another tenant").build()));
        now.ifPresent(chain -> {
            if (old.filter(each -> isAlike(each, chain)).isEmpty()) {
                entries.add(changed(old, chain, timeMs));
            }
            chain.gaps().stream().filter(gap -> before.filter(each -> each.gaps().contains(gap)).isEmpty())
                    .forEach(gap -> entries.add(blind("switch " + gap.at() + " lacked the rules that hold its traffic "
                            + "back, so some may have got out", Instant.ofEpochMilli(gap.afterMs()),
                            gap.untilMs().map(Instant::ofEpochMilli), timeMs).toBuilder()
                            .tenant(chain.request().tenant()).chain(chain.id()).build()));
        });
        return entries;
    }

    private static boolean isAlike(StoredChain one, StoredChain other) {
        return one.state() == other.state() && one.request().equals(other.request())
                && one.rejection().map(Rejection::reason).equals(other.rejection().map(Rejection::reason))
                && one.placement().map(LogEntries::whereabouts).equals(other.placement().map(LogEntries::whereabouts));
    }

    private static Map.Entry<Embedding, List<List<String>>> whereabouts(Placement at) {
        return Map.entry(at.embedding(), List.of(at.path(), at.zones(),
                at.standby().map(ChainStandby::zones).orElse(List.of())));
    }

    private static LogEntry changed(Optional<StoredChain> old, StoredChain chain, long timeMs) {
        LogEntry.Builder entry = standing(chain, timeMs);
        if (old.filter(each -> each.request().equals(chain.request())).isEmpty()) {
            entry.request(ChainDefinition.wrap(chain.request()).toRequest());
        }
        if (old.filter(each -> latest(each).equals(latest(chain))).isEmpty()) {
            return because(entry, chain.lastCause()).build();
        }
        return entry.cause(chain.state() == ChainState.ACTIVE ? "the switches confirmed its rules"
                : chain.state() == ChainState.INSTALLING ? "its rules are being installed again"
                : "the network or its tenant changed").build();
    }

    private static Optional<Map.Entry<Instant, String>> latest(StoredChain chain) {
        return chain.history().stream().reduce((earlier, later) -> later)
                .map(line -> Map.entry(line.time(), line.cause()));
    }

    static LogEntry restated(StoredChain chain, long timeMs) {
        return standing(chain, timeMs).request(ChainDefinition.wrap(chain.request()).toRequest())
                .cause("as it stands").build();
    }

    private static LogEntry.Builder standing(StoredChain chain, long timeMs) {
        LogEntry.Builder entry = about(chain, LogEntry.Kind.CHAIN, timeMs).state(chain.state());
        chain.rejection().ifPresent(why -> entry.reason(RejectionReason.valueOf(why.reason().name())));
        chain.placement().ifPresent(at -> {
            Optional.of(at.otherSwitches()).filter(names -> !names.isEmpty()).ifPresent(entry::otherSwitches);
            entry.path(at.path()).vnfs(at.embedding().allVnfs()).zones(at.zones());
            at.standby().ifPresent(standby -> entry.standbyZones(standby.zones()));
        });
        return entry;
    }

    static Stream<LogEntry> ofHistory(StoredChain chain) {
        return chain.history().stream().map(line -> {
            LogEntry.Builder entry = about(chain, LogEntry.Kind.CHAIN, line.time().toEpochMilli()).state(line.state());
            if (!line.path().isEmpty()) {
                entry.path(line.path()).vnfs(line.vnfs()).zones(line.zones());
            }
            return because(entry, line.cause()).build();
        });
    }

    static LogEntry ofVerdict(StoredChain chain, Verdict verdict, Optional<Finding> worst, long timeMs) {
        LogEntry.Builder entry = about(chain, LogEntry.Kind.VERDICT, timeMs).verdict(verdict);
        worst.ifPresent(finding -> worded(entry, Discretion.of(finding).text(), finding.text()));
        return entry.build();
    }

    static LogEntry ofTenant(String name, Optional<Tenant> tenant, long timeMs) {
        LogEntry.Builder entry = LogEntry.builder(LogEntry.Kind.TENANT, timeMs).tenant(name);
        tenant.map(TenantDefinition::wrap).ifPresentOrElse(entry::definition, () -> entry.cause("removed"));
        return entry.build();
    }

    static Map<String, Set<String>> zonesIn(Network network) {
        Map<String, Set<String>> zones = new TreeMap<>();
        network.groups().forEach((name, members) -> zones.put(GROUP + name, members));
        network.nodes().values().forEach(node -> zones.put("switch " + node.label(), node.zones()));
        network.links().values().forEach(link -> zones.put("link " + network.nodes().get(link.a()).label() + "-"
                + network.nodes().get(link.b()).label() + " (" + link.id() + ")", link.zones()));
        network.vnfs().values().forEach(vnf -> zones.put("VNF " + vnf.id(), vnf.zones()));
        return zones;
    }

    static List<LogEntry> ofZones(Map<String, Set<String>> zones, long timeMs) {
        return inParts(List.copyOf(zones.keySet()), MOST_PLACES)
                .map(names -> LogEntry.builder(LogEntry.Kind.ZONES, timeMs).zonesOf(names.stream()
                        .collect(Collectors.toMap(name -> name, zones::get, (a, b) -> a, TreeMap::new))).build())
                .collect(Collectors.toList());
    }

    /** Cuts a list that would make an entry too long. */
    public static <T> Stream<List<T>> inParts(List<T> all, int most) {
        return IntStream.iterate(0, start -> start < all.size(), start -> start + most)
                .mapToObj(start -> all.subList(start, Math.min(all.size(), start + most)));
    }

    /** The end of a blind time is a second entry with the same cause and start. */
    public static LogEntry blind(String cause, Instant from, Optional<Instant> until, long timeMs) {
        LogEntry.Builder entry = LogEntry.builder(LogEntry.Kind.BLIND, timeMs).cause(cause).from(from);
        until.ifPresent(entry::until);
        return entry.build();
    }

    private static LogEntry.Builder about(StoredChain chain, LogEntry.Kind kind, long timeMs) {
        return LogEntry.builder(kind, timeMs).tenant(chain.request().tenant()).chain(chain.id());
    }

    private static LogEntry.Builder because(LogEntry.Builder entry, String cause) {
        return worded(entry, Discretion.cause(cause), cause);
    }

    private static LogEntry.Builder worded(LogEntry.Builder entry, String harmless, String full) {
        return harmless.equals(full) ? entry.cause(full) : entry.cause(harmless).detail(full);
    }
}
