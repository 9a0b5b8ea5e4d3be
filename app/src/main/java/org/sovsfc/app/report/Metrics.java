package org.sovsfc.app.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.NetworkReport;
import org.sovsfc.api.TenantStatus;
import org.sovsfc.api.Verdict;
import org.sovsfc.api.VnfReport;
import org.sovsfc.app.decide.AdmissionResult;
import org.sovsfc.app.doctor.Usage;
import org.sovsfc.app.network.LinkPorts;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.engine.model.Quota;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Tenant;

/** Prometheus's text format. The counters start again when another node takes over. */
public final class Metrics {
    private final LongAdder decisions = new LongAdder();
    private final DoubleAdder decisionSeconds = new DoubleAdder();
    private final LongAdder moves = new LongAdder();
    private final LongAdder preemptions = new LongAdder();

    public void count(AdmissionResult answer) {
        decisions.increment();
        decisionSeconds.add(answer.decisionMs() / 1000);
        moves.add(answer.moved().size());
        preemptions.add(answer.preempted().size());
    }

    public String render(StateSnapshot snapshot, NetworkReporter reporter, Map<Verdict, Integer> verdicts,
                         Usage usage, TrafficCounters counters) {
        Page page = new Page();
        page.family("chains", "gauge", "Stored chains by state.");
        for (ChainState state : ChainState.values()) {
            page.value(snapshot.chains().stream().filter(chain -> chain.state() == state).count(), "state", state);
        }
        page.family("tenant_chains", "gauge", "Stored chains by tenant and state.");
        snapshot.chains().stream().collect(Collectors.groupingBy(
                        chain -> Map.entry(chain.request().tenant(), chain.state()), LinkedHashMap::new,
                        Collectors.counting()))
                .forEach((key, count) -> page.value(count, "tenant", key.getKey(), "state", key.getValue()));
        page.family("tenant_quota_utilization", "gauge", "The share of each quota that a tenant's chains take.");
        for (TenantStatus tenant : TenantReporter.all(snapshot)) {
            Map<Quota, Double> used = Map.of(Quota.MBPS, tenant.usedMbps(), Quota.CPU, tenant.usedCpu(), Quota.CHAINS,
                    (double) tenant.admitted());
            tenant.definition().unwrap(Tenant.class).quotas().forEach((quota, most) -> page.value(
                    share(used.get(quota), most), "tenant", tenant.definition().name(), "quota", quota.key()));
        }
        page.family("waiting_chains", "gauge", "Chains without an embedding by reason.");
        for (Reason reason : Reason.values()) {
            page.value(snapshot.chains().stream().flatMap(chain -> chain.rejection().stream())
                    .filter(why -> why.reason() == reason).count(), "reason", reason);
        }
        load(page, snapshot.topology(), reporter, usage);
        room(page, usage);
        protection(page, snapshot, counters);
        page.family("audit_chains", "gauge", "Chains by the verdict of the last background audit.");
        verdicts.forEach((verdict, count) -> page.value(count, "verdict", verdict));
        page.family("decisions_total", "counter", "Requests answered.").value(decisions.sum());
        page.family("decision_seconds_total", "counter", "Time spent deciding them.").value(decisionSeconds.sum());
        page.family("moves_total", "counter", "Chains moved for a request or a re-plan.").value(moves.sum());
        page.family("preemptions_total", "counter", "Chains preempted.").value(preemptions.sum());
        return page.text.toString();
    }

    private static void load(Page page, TopologySnapshot topology, NetworkReporter reporter, Usage usage) {
        NetworkReport network = reporter.network("", usage);
        page.family("link_utilization", "gauge", "The booked share of each direction of each link.");
        eachDirection(page, topology, network, (link, from) -> share(link.usedMbps().get(from), link.mbps()));
        page.family("link_standby_utilization", "gauge", "The part of that which is kept for detours.");
        eachDirection(page, topology, network, (link, from) -> share(link.standbyMbps().get(from), link.mbps()));
        page.family("link_delay_seconds", "gauge", "Each link's delay as it is stated, and as the probes measure it.");
        for (NetworkReport.LinkInfo link : network.links()) {
            String name = topology.network().label(topology.network().links().get(link.id()));
            page.value(link.delayMs() / 1000, "link", name, "source", "stated");
            link.measuredDelayMs().ifPresent(ms -> page.value(ms / 1000, "link", name, "source", "measured"));
        }
        page.family("silent_links", "gauge", "Links that are out of use since they lose their probes.")
                .value(topology.notes().silentLinks().size());
        page.family("vnf_cpu_utilization", "gauge", "The booked share of the CPU that each usable VNF draws on.");
        List<VnfReport.VnfInfo> vnfs = reporter.vnfs().vnfs();
        vnfs.stream().filter(vnf -> topology.network().vnfs().containsKey(vnf.name()))
                .forEach(vnf -> vnf.load().ifPresent(load ->
                        page.value(share(load.usedCpu(), load.cpu()), "vnf", vnf.name())));
        page.family("vnf_resource_utilization", "gauge", "The same for each named resource that a VNF draws on.");
        vnfs.forEach(vnf -> vnf.load().flatMap(VnfReport.VnfLoad::resources).orElse(Map.of()).forEach((name, load) ->
                page.value(share(load.used(), load.amount()), "vnf", vnf.name(), "resource", name)));
        page.family("vnf_up", "gauge", "Whether each VNF can carry traffic.");
        vnfs.forEach(vnf ->
                page.value(topology.network().vnfs().containsKey(vnf.name()) ? 1 : 0, "vnf", vnf.name()));
        page.family("warnings", "gauge", "Warnings about the network or the solver.")
                .value(network.warnings().size());
    }

    private static void eachDirection(Page page, TopologySnapshot topology, NetworkReport network,
                                      BiFunction<NetworkReport.LinkInfo, Integer, Double> value) {
        for (NetworkReport.LinkInfo link : network.links()) {
            LinkPorts wire = topology.wires().get(link.id());
            List<ConnectPoint> ends = List.of(wire.a(), wire.b());
            for (int from = 0; from < 2; from++) {
                page.value(value.apply(link, from), "from", topology.switches().label(ends.get(from)), "to",
                        topology.switches().label(ends.get(1 - from)));
            }
        }
    }

    private static void protection(Page page, StateSnapshot snapshot, TrafficCounters counters) {
        List<Placement> placed = snapshot.chains().stream().flatMap(chain -> chain.placement().stream())
                .filter(at -> at.standby().isPresent()).collect(Collectors.toList());
        long partly = placed.stream().filter(Placement::hasUncoveredLinks).count();
        page.family("protected_chains", "gauge", "Admitted chains that ask for protection, by how much is covered.");
        page.value(placed.size() - partly, "cover", "full");
        page.value(partly, "cover", "partial");
        page.family("chains_on_standby", "gauge", "Chains of which a detour is in use.")
                .value(placed.stream().filter(at -> !counters.onStandby(at, snapshot.topology()).isEmpty()).count());
    }

    private static void room(Page page, Usage usage) {
        page.family("memory_used_bytes", "gauge", "The heap that ONOS and the stored chains are reckoned to need.")
                .value(usage.memory().usedBytes());
        page.family("memory_limit_bytes", "gauge", "Beyond this, requests are refused.")
                .value(usage.memory().limitBytes());
        page.family("switch_rules", "gauge", "The app's rules on each switch that states a table size.");
        usage.tables().values().forEach(table -> page.value(table.rules(), "switch", table.name()));
        page.family("switch_max_rules", "gauge", "That size.");
        usage.tables().values().forEach(table -> page.value(table.maxRules(), "switch", table.name()));
    }

    private static double share(double used, double capacity) {
        return capacity > 0 ? used / capacity : 0;
    }

    private static final class Page {
        private final StringBuilder text = new StringBuilder();
        private String name;

        Page family(String suffix, String type, String help) {
            name = "sovsfc_" + suffix;
            text.append("# HELP ").append(name).append(' ').append(help).append("\n# TYPE ").append(name).append(' ')
                    .append(type).append('\n');
            return this;
        }

        /** The labels are names and values in turn. */
        void value(Number value, Object... labels) {
            StringJoiner pairs = new StringJoiner(",", "{", "}").setEmptyValue("");
            for (int i = 0; i < labels.length; i += 2) {
                pairs.add(labels[i] + "=\"" + labels[i + 1].toString().replace("\\", "\\\\").replace("\"", "\\\"")
                        .replace("\n", "\\n") + "\"");
            }
            text.append(name).append(pairs).append(' ').append(value).append('\n');
        }
    }
}
