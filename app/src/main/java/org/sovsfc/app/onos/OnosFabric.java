package org.sovsfc.app.onos;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperation;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.onosproject.net.flow.FlowRuleService;
import org.sovsfc.api.ChainTraffic;
import org.sovsfc.app.audit.ReportedTable;
import org.sovsfc.app.network.ShareTable;
import org.sovsfc.app.network.Untranslated;
import org.sovsfc.app.reconcile.Fabric;
import org.sovsfc.app.steering.FailoverGroup;
import org.sovsfc.app.steering.RateMeter;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.SwitchEntry;
import org.sovsfc.app.switches.Cookies;
import org.sovsfc.app.switches.Reading;
import org.sovsfc.app.switches.SwitchOrder;

/**
 * The switches: written through ONOS's flow rule service, where success means that the switch has answered a barrier,
 * and read over the OpenFlow channel. Groups and meters are written over that too.
 */
public final class OnosFabric implements Fabric {
    private final ApplicationId app;
    private final FlowRuleService flows;
    private final OnosSwitches switches;
    private final OnosMeters meters;

    public OnosFabric(ApplicationId app, FlowRuleService flows, OnosSwitches switches, OnosMeters meters) {
        this.meters = meters;
        this.app = app;
        this.flows = flows;
        this.switches = switches;
    }

    @Override
    public void add(DeviceId device, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer) {
        switch (entries.get(0).kind()) {
            case METER:
                List<RateMeter> added = as(RateMeter.class, entries);
                report(meters.add(device, added).thenCompose(stored -> stored
                        ? switches.carryOut(SwitchOrder.ofMeters(device, added, List.of()))
                        : CompletableFuture.completedFuture(false)), entries, answer);
                break;
            case GROUP:
                report(switches.carryOut(SwitchOrder.ofGroups(device, as(FailoverGroup.class, entries), List.of())),
                        entries, answer);
                break;
            default:
                apply(entries, FlowRuleOperations.Builder::add, answer);
        }
    }

    @Override
    public void remove(DeviceId device, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer) {
        switch (entries.get(0).kind()) {
            case METER:
                report(meters.remove(device, as(RateMeter.class, entries)).thenCompose(ids ->
                        switches.carryOut(SwitchOrder.ofMeters(device, List.of(), ids))), entries, answer);
                break;
            case GROUP:
                report(switches.carryOut(SwitchOrder.ofGroups(device, List.of(), as(FailoverGroup.class, entries)
                        .stream().map(FailoverGroup::id).collect(Collectors.toList()))), entries, answer);
                break;
            default:
                apply(entries, FlowRuleOperations.Builder::remove, answer);
        }
    }

    private static <T> List<T> as(Class<T> kind, List<SwitchEntry> entries) {
        return entries.stream().map(kind::cast).collect(Collectors.toList());
    }

    private static void report(CompletableFuture<Boolean> done, List<SwitchEntry> entries,
            Consumer<Collection<SwitchEntry>> answer) {
        done.thenAccept(all -> answer.accept(all ? List.of() : entries));
    }

    @Override
    public void read(DeviceId device, Consumer<Collection<SwitchEntry>> answer) {
        translate(device, switches.read(device), answer);
    }

    @Override
    public void readRoutinely(DeviceId device, Consumer<Collection<SwitchEntry>> answer) {
        translate(device, switches.readRoutinely(device), answer);
    }

    private void translate(DeviceId device, CompletableFuture<Reading> asked,
                           Consumer<Collection<SwitchEntry>> answer) {
        asked.thenAccept(reading -> reading.table().ifPresent(table -> meters.own(device, table.meters())
                .thenAcceptAsync(own -> answer.accept(Stream.of(table.entries(this::isOwn).stream()
                        .filter(entry -> ShareTable.isUsed(entry.table()) && !Untranslated.isIn(entry))
                        .map(Rule::of), table.groups().stream().flatMap(group -> group.asOwn(device).stream()),
                        own.stream()).<SwitchEntry>flatMap(part -> part).collect(Collectors.toList())),
                        switches.executor())));
    }

    /** What a meter had dropped when ONOS last polled it. */
    public ChainTraffic.Count dropped(RateMeter meter) {
        return meters.dropped(meter);
    }

    /** The range guards and the traps are not the reconciler's. */
    private boolean isOwn(long cookie) {
        return Cookies.app(cookie) == app.id() && !Cookies.isRangeGuard(cookie) && !Cookies.isTrap(cookie);
    }

    private void apply(List<SwitchEntry> entries, BiConsumer<FlowRuleOperations.Builder, FlowRule> operation,
                       Consumer<Collection<SwitchEntry>> answer) {
        List<Rule> rules = as(Rule.class, entries);
        FlowRuleOperations.Builder batch = FlowRuleOperations.builder();
        rules.forEach(rule -> operation.accept(batch,
                ShareTable.write(rule.selector(), rule.treatment(), DefaultFlowRule.builder()).fromApp(app)
                        .forDevice(rule.device()).withPriority(rule.priority()).makePermanent().build()));
        flows.apply(batch.build(new FlowRuleOperationsContext() {
            @Override
            public void onSuccess(FlowRuleOperations done) {
                answer.accept(List.of());
            }

            @Override
            public void onError(FlowRuleOperations failed) {
                Set<Rule.Key> keys = failed.stages().stream().flatMap(Set::stream).map(FlowRuleOperation::rule)
                        .map(rule -> Rule.of(rule).key()).collect(Collectors.toSet());
                List<SwitchEntry> refused = entries.stream().filter(rule -> keys.contains(rule.key()))
                        .collect(Collectors.toList());
                answer.accept(refused.isEmpty() ? entries : refused);
            }
        }));
    }

    /**
     * Asks a switch for all that it has in table 0 now; that is nothing if it does not answer. For a device without an
     * OpenFlow channel, these are the entries that ONOS holds.
     */
    public CompletableFuture<ReportedTable> table(DeviceId device) {
        return report(device, switches.read(device));
    }

    /** The same, but large tables are read in turns. */
    public CompletableFuture<ReportedTable> routineTable(DeviceId device) {
        return report(device, switches.readRoutinely(device));
    }

    private CompletableFuture<ReportedTable> report(DeviceId device, CompletableFuture<Reading> asked) {
        return asked.thenApplyAsync(reading -> reading.connected()
                ? reading.table().map(table -> ReportedTable.of(table.packed(), table.groups(), table.meters()))
                        .orElse(ReportedTable.EMPTY)
                : ReportedTable.of(flows.getFlowEntries(device), List.of(), List.of(), System.currentTimeMillis()),
                switches.executor());
    }

    /** The entries that ONOS holds that are ours, and are not on their way out. */
    public List<FlowEntry> ownEntries(DeviceId device) {
        return StreamSupport.stream(flows.getFlowEntries(device).spliterator(), false)
                .filter(entry -> isOwn(entry.id().value()) && entry.state() != FlowEntry.FlowEntryState.PENDING_REMOVE
                        && entry.state() != FlowEntry.FlowEntryState.REMOVED).collect(Collectors.toList());
    }
}
