package org.sovsfc.app.service;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.Checkup;
import org.sovsfc.api.Need;
import org.sovsfc.app.doctor.PriorityChecks;
import org.sovsfc.app.doctor.SettingChecks;
import org.sovsfc.app.doctor.SwitchChecks;
import org.sovsfc.app.doctor.SwitchFacts;
import org.sovsfc.app.doctor.ZoneChecks;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.onos.Onos;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.switches.RangeGuard;
import org.sovsfc.app.switches.Reading;

/** Gathers the facts for the checks of {@code app.doctor}, on demand and in the background. It changes nothing. */
final class Doctor {
    private static final Logger LOG = LoggerFactory.getLogger(Doctor.class);
    private static final long PATIENCE_MS = 5000;
    /** How long a rule may be on its way to a switch before it counts as missing. */
    private static final long GRACE_MS = 1000;
    private static final int TABLES_AT_A_TIME = 4;
    /** The problems that weaken a guarantee, and that nothing else warns of. */
    private static final Set<Need.Kind> WARNED_OF =
            EnumSet.of(Need.Kind.OPENFLOW_VERSION, Need.Kind.SWITCH_FEATURE, Need.Kind.RULES_IN_PLACE);

    private final Onos onos;
    private final Supplier<TopologySnapshot> topology;
    private final LongSupplier rules;
    private final Supplier<Settings> settings;
    private volatile List<Need> serious = List.of();

    Doctor(Onos onos, Supplier<TopologySnapshot> topology, LongSupplier rules, Supplier<Settings> settings) {
        this.onos = onos;
        this.topology = topology;
        this.rules = rules;
        this.settings = settings;
    }

    /** Blocks until the switches have answered, for some seconds at most. */
    Checkup examine(Collection<Need> solver) {
        TopologySnapshot now = topology.get();
        int priority = settings.get().priority();
        List<Need> needs = new ArrayList<>(solver);
        needs.addAll(SettingChecks.flows(onos.settings().flows()));
        needs.addAll(SettingChecks.groups(onos.settings().keepsUnknownGroups()));
        needs.addAll(SettingChecks.polls(onos.settings().pollIntervalS(), rules.getAsLong()));
        needs.addAll(SettingChecks.forwarder(
                onos.settings().value(SettingChecks.FORWARDER, SettingChecks.FORWARDER_PRIORITY), priority));
        needs.addAll(channel(now));
        needs.addAll(SwitchChecks.disconnected(now.switches().all()));
        needs.addAll(ZoneChecks.of(now.network()));
        needs.addAll(ZoneChecks.unreadable(now.switchFaults()));
        Map<RawTopology.Switch, SwitchFacts> switches = readSwitches(connected(now), device ->
                onos.switches().read(device).completeOnTimeout(Reading.NO_ANSWER, PATIENCE_MS, TimeUnit.MILLISECONDS));
        needs.addAll(warnOf(needsOf(switches.values())));
        switches.forEach((each, facts) -> facts.reading().table().ifPresent(table -> needs.addAll(PriorityChecks.of(
                each.name(), table.entries(onos.inventory()::isForeign), priority,
                onos.inventory().owners(each.id())))));
        return Checkup.of(needs);
    }

    /** Brings the warnings up to date. It holds few tables at a time, and waits for the turns of large ones. */
    void check() {
        List<RawTopology.Switch> switches = connected(topology.get());
        List<Need> needs = new ArrayList<>();
        for (int i = 0; i < switches.size(); i += TABLES_AT_A_TIME) {
            needs.addAll(needsOf(readSwitches(switches.subList(i, Math.min(switches.size(), i + TABLES_AT_A_TIME)),
                    onos.switches()::readRoutinely).values()));
        }
        warnOf(needs);
    }

    List<String> warnings() {
        return Stream.concat(channel(topology.get()).stream(), serious.stream()).map(Need::toString)
                .collect(Collectors.toList());
    }

    private List<Need> channel(TopologySnapshot now) {
        return SwitchChecks.channel(onos.switches().hasChannel(), now.switches().all());
    }

    private static List<Need> needsOf(Collection<SwitchFacts> switches) {
        return switches.stream().flatMap(facts -> SwitchChecks.of(facts).stream()).collect(Collectors.toList());
    }

    private synchronized List<Need> warnOf(List<Need> needs) {
        List<Need> before = serious;
        serious = Checkup.of(needs).needs().stream()
                .filter(need -> need.severity() == Need.Severity.PROBLEM && WARNED_OF.contains(need.kind()))
                .collect(Collectors.toList());
        serious.stream().filter(need -> !before.contains(need)).forEach(need -> LOG.warn("{}", need));
        return needs;
    }

    private List<RawTopology.Switch> connected(TopologySnapshot now) {
        return now.switches().all().stream().filter(each -> each.available() && onos.switches().hasChannel())
                .collect(Collectors.toList());
    }

    /** Reads a second time those that lack a rule. */
    private Map<RawTopology.Switch, SwitchFacts> readSwitches(List<RawTopology.Switch> switches,
            Function<DeviceId, CompletableFuture<Reading>> reader) {
        Map<RawTopology.Switch, SwitchFacts> facts = read(switches, reader, 0);
        read(switches.stream().filter(each -> facts.get(each).lacksAny()).collect(Collectors.toList()), reader,
                GRACE_MS).forEach((each, later) -> facts.put(each, later.since(facts.get(each))));
        return facts;
    }

    private Map<RawTopology.Switch, SwitchFacts> read(List<RawTopology.Switch> all,
            Function<DeviceId, CompletableFuture<Reading>> reader, long delayMs) {
        Map<RawTopology.Switch, CompletableFuture<Reading>> asked = new HashMap<>();
        if (delayMs > 0 && !all.isEmpty()) {
            new CompletableFuture<Void>().completeOnTimeout(null, delayMs, TimeUnit.MILLISECONDS).join();
        }
        all.forEach(each -> asked.put(each, reader.apply(each.id())));
        Set<RangeGuard> guards = RangeGuard.wanted(settings.get(), onos.settings().flows());
        Map<RawTopology.Switch, SwitchFacts> facts = new HashMap<>();
        asked.forEach((each, answer) -> {
            Reading reading = answer.join();
            // ONOS keeps a switch's rules at its master, so asking would block on one that hangs.
            facts.put(each, SwitchFacts.of(each.name(), reading,
                    reading.table().isPresent() ? onos.fabric().ownEntries(each.id()) : List.of(), guards));
        });
        return facts;
    }
}
