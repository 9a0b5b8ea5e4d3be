package org.sovsfc.engine.verify;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Quota;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Tenant;
import org.sovsfc.engine.model.Visit;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.traffic.Prefix;

/** Lists what a plan or an embedding violates, one sentence each; none means that it is valid. */
public final class Verifier {
    static final double TOLERANCE = 1e-6;

    private final Network network;
    private final List<String> violations = new ArrayList<>();
    private final Map<Arc, Double> arcMbps = new LinkedHashMap<>();
    private final Map<String, Double> ownCpu = new LinkedHashMap<>();
    private final Map<String, Double> poolCpu = new LinkedHashMap<>();
    private final Map<String, Double> portMbps = new LinkedHashMap<>();
    /** By the id of the VNF or node, and the name of the resource. */
    private final Map<Map.Entry<String, String>, Double> ownNamed = new LinkedHashMap<>();
    private final Map<Map.Entry<String, String>, Double> poolNamed = new LinkedHashMap<>();
    private final Map<Map.Entry<Tenant, Quota>, Double> quotaUse = new LinkedHashMap<>();
    private final Map<String, List<Visit>> visits = new HashMap<>();
    private final Map<String, List<Prefix>> translating;
    private final StandbyUse standby;

    private Verifier(Network network) {
        this.network = network;
        translating = Visit.translatingFunctions(network);
        standby = new StandbyUse(network);
    }

    /** Checks that each chain is listed once, each embedding, the capacities, clashes and the bound. */
    public static List<String> violations(Scenario scenario, Plan plan) {
        Verifier verifier = new Verifier(scenario.network());
        Set<String> unknown = new LinkedHashSet<>(plan.admitted().keySet());
        unknown.addAll(plan.rejected().keySet());
        for (Chain chain : scenario.chains()) {
            unknown.remove(chain.id());
            verifier.check(chain, plan.admitted().get(chain.id()), plan.rejected().containsKey(chain.id()));
        }
        unknown.forEach(id -> verifier.violations.add("chain " + id + ": it is not in the scenario"));
        verifier.checkCapacities();
        if (plan.weight(scenario) > plan.upperBound().orElse(Double.POSITIVE_INFINITY) * (1 + 1e-9) + TOLERANCE) {
            verifier.violations.add("the admitted weight exceeds the upper bound");
        }
        return verifier.violations;
    }

    /** Checks one chain's shape, policy and latency, on its path and on the detours that it has. */
    public static List<String> violations(Network network, Chain chain, Embedding embedding) {
        return new EmbeddingCheck(network, chain, embedding).violations();
    }

    private void check(Chain chain, Embedding embedding, boolean rejected) {
        if (rejected == (embedding != null)) {
            violations.add("chain " + chain.id() + ": it must be either admitted or rejected");
        }
        if (embedding != null) {
            List<String> own = violations(network, chain, embedding);
            own.forEach(violation -> violations.add("chain " + chain.id() + ": " + violation));
            if (own.isEmpty()) {
                if (chain.protection() == Protection.REQUIRED) {
                    embedding.uncovered(chain).forEach(id -> violations.add("chain " + chain.id() + ": the link "
                            + network.label(network.links().get(id)) + " has no detour"));
                }
                standby.add(chain, embedding);
                for (Embedding share : embedding.shares()) {
                    bookLinks(chain.share(share.parts()), share);
                    bookVnfs(chain.share(share.parts()), share);
                }
                bookQuotas(chain);
            }
        }
    }

    private void bookLinks(Chain chain, Embedding embedding) {
        embedding.branches().forEach(branch -> IntStream.range(0, branch.links().size()).forEach(i -> arcMbps.merge(
                Arc.of(branch.links().get(i), branch.nodes().get(i)), chain.mbps() + chain.replyMbps(), Double::sum)));
        for (int k = 0; k < embedding.links().size(); k++) {
            List<String> nodes = embedding.segments().get(k);
            for (int i = 0; i + 1 < nodes.size(); i++) {
                String link = embedding.links().get(k).get(i);
                arcMbps.merge(Arc.of(link, nodes.get(i)), chain.mbps(), Double::sum);
                arcMbps.merge(Arc.of(link, nodes.get(i + 1)), chain.replyMbps(), Double::sum);
            }
        }
    }

    private void bookVnfs(Chain chain, Embedding embedding) {
        double mbps = chain.mbps() + chain.replyMbps();
        for (int k = 0; k < chain.stages().size(); k++) {
            Vnf vnf = network.vnfs().get(embedding.vnfs().get(k));
            double cpu = network.functions().get(chain.stages().get(k).function()).cpuPerMbps() * mbps;
            if (vnf.cpu().isPresent()) {
                ownCpu.merge(vnf.id(), cpu, Double::sum);
            } else {
                poolCpu.merge(vnf.node(), cpu, Double::sum);
            }
            portMbps.merge(vnf.id(), mbps, Double::sum);
            network.functions().get(chain.stages().get(k).function()).needs().forEach((name, need) -> {
                boolean own = vnf.resources().containsKey(name);
                (own ? ownNamed : poolNamed).merge(Map.entry(own ? vnf.id() : vnf.node(), name),
                        need.perChain() + need.perMbps() * mbps, Double::sum);
            });
            if (vnf.routed() || vnf.nat().isPresent()) {
                checkClashes(Visit.of(chain, translating).get(k), vnf);
            }
        }
    }

    private void bookQuotas(Chain chain) {
        Stream.ofNullable(network.tenants().get(chain.tenant())).forEach(tenant -> tenant.quotas().keySet()
                .forEach(quota -> quotaUse.merge(Map.entry(tenant, quota), quota.use(network, chain), Double::sum)));
    }

    private void checkClashes(Visit visit, Vnf vnf) {
        if (!visit.exposedAt(vnf)) {
            return;
        }
        String start = "chain " + visit.chain().id() + ": on leaving " + vnf.id() + " it cannot be told from ";
        if (visit.clashesAloneAt(vnf)) {
            violations.add(start + "its replies");
        }
        List<Visit> earlier = visits.computeIfAbsent(vnf.id(), id -> new ArrayList<>());
        earlier.stream().filter(other -> visit.clashesWith(other, vnf))
                .forEach(other -> violations.add(start + "chain " + other.chain().id()));
        earlier.add(visit);
    }

    private void checkCapacities() {
        standby.reserves().forEach((arc, mbps) -> arcMbps.merge(arc, mbps, Double::sum));
        arcMbps.forEach((arc, mbps) -> limit("link " + arc.link() + " out of " + label(arc.from()), mbps, "Mbps",
                OptionalDouble.of(network.links().get(arc.link()).mbps())));
        ownCpu.forEach((vnf, cpu) -> limit("VNF " + vnf, cpu, "CPU units", network.vnfs().get(vnf).cpu()));
        poolCpu.forEach((node, cpu) -> limit("node " + label(node), cpu, "CPU units", network.nodes().get(node).cpu()));
        portMbps.forEach((vnf, mbps) -> limit("the port of " + vnf, mbps, "Mbps", network.vnfs().get(vnf).portMbps()));
        ownNamed.forEach((at, used) -> limit("VNF " + at.getKey(), used, "of " + at.getValue(),
                OptionalDouble.of(network.vnfs().get(at.getKey()).resources().get(at.getValue()))));
        poolNamed.forEach((at, used) -> limit("node " + label(at.getKey()), used, "of " + at.getValue(),
                OptionalDouble.of(network.nodes().get(at.getKey()).resources()
                        .getOrDefault(at.getValue(), Double.POSITIVE_INFINITY))));
        quotaUse.forEach((owned, used) -> limit("tenant " + owned.getKey().name(), used, owned.getValue().unit(),
                OptionalDouble.of(owned.getKey().quotas().get(owned.getValue()))));
    }

    private String label(String node) {
        return network.nodes().get(node).label();
    }

    private void limit(String what, double used, String unit, OptionalDouble capacity) {
        if (capacity.isPresent() && used > capacity.getAsDouble() + TOLERANCE) {
            violations.add(what + " is booked for " + used + " " + unit + " and has " + capacity.getAsDouble());
        }
    }

    /** One direction of a link. */
    @AutoValue
    abstract static class Arc {
        abstract String link();

        abstract String from();

        static Arc of(String link, String from) {
            return new AutoValue_Verifier_Arc(link, from);
        }
    }
}
