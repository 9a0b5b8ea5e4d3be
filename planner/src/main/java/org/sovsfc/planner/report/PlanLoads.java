package org.sovsfc.planner.report;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.ResourceLedger;
import org.sovsfc.planner.console.VerifiedPlan;

/** What a plan books on each link and node, standby capacity included. */
final class PlanLoads {
    private final Graph graph;
    private final ResourceLedger ledger;
    /** By node id, the CPU pools that its VNFs draw on. */
    private final Map<String, Set<Integer>> pools = new HashMap<>();

    PlanLoads(VerifiedPlan solved) {
        graph = new Graph(solved.scenario().network());
        ledger = new ResourceLedger(graph);
        solved.scenario().chains().forEach(chain -> Optional.ofNullable(solved.plan().admitted().get(chain.id()))
                .ifPresent(embedding -> ledger.add(graph.demand(chain).candidate(embedding).orElseThrow())));
        IntStream.range(0, graph.vnfCount()).filter(vnf -> graph.pool(vnf) != Graph.NONE).forEach(vnf ->
                pools.computeIfAbsent(graph.vnf(vnf).node(), any -> new HashSet<>()).add(graph.pool(vnf)));
    }

    /** From one of its ends to the other. */
    double mbps(Link link, String from) {
        return ledger.used(graph.arc(link.id(), graph.nodeIndex(from)));
    }

    /** Of its fuller direction. */
    double share(Link link) {
        return link.mbps() == 0 ? 0 : Math.max(mbps(link, link.a()), mbps(link, link.b())) / link.mbps();
    }

    String describe(Link link) {
        return Quantities.show(mbps(link, link.a())) + " there and " + Quantities.show(mbps(link, link.b()))
                + " back, of " + Quantities.show(link.mbps()) + " Mbps";
    }

    double cpu(Node node) {
        return pools.getOrDefault(node.id(), Set.of()).stream().mapToDouble(graph::capacity).sum();
    }

    double cpuUsed(Node node) {
        return pools.getOrDefault(node.id(), Set.of()).stream().mapToDouble(ledger::used).sum();
    }
}
