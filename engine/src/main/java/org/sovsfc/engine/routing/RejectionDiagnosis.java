package org.sovsfc.engine.routing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.routing.PathSearch.Limit;

/** Says why a chain has no embedding: the first of its obstacles, in the order of {@link Reason}, with numbers. */
public final class RejectionDiagnosis {
    private final Graph graph;
    private final PathSearch search;

    public RejectionDiagnosis(Graph graph) {
        this.graph = graph;
        search = new PathSearch(graph);
    }

    /** Why the chain would not be admitted even with unlimited capacity, if so. */
    public static Optional<Rejection> hopeless(Demand demand) {
        if (demand.viable()) {
            return Optional.empty();
        }
        Demand continuing = demand.under(Demand.Terms.CONTINUING);
        Demand anyhow = continuing.viable() ? continuing : demand.under(Demand.Terms.POLICY_ALONE);
        if (!anyhow.viable()) {
            return Optional.of(namingTenant(whyNotViable(anyhow), anyhow));
        }
        Optional<Candidate> way = new PathSearch(demand.graph).cheapest(anyhow, new ResourceLedger(demand.graph),
                Prices.COST, Set.of());
        return Optional.of(anyhow != continuing ? drained(demand, way) : way.flatMap(RejectionDiagnosis::loneLink)
                .orElse(Rejection.of(Reason.PROTECTION, "every way that it may take has a link with no way round")));
    }

    /** Says so if the chain would have a way but for its tenant's zone rules. */
    private static Rejection namingTenant(Rejection why, Demand demand) {
        Chain chain = demand.chain();
        Chain free = chain.toBuilder().tenantPolicy(chain.tenantPolicy().withoutZones()).build();
        return free.equals(chain) || !new Demand(demand.graph, free, demand.terms, null).viable() ? why
                : Rejection.of(why.reason(), why.detail() + "; the cause is the policy of tenant " + chain.tenant()
                        + ": " + chain.tenantPolicy().describe());
    }

    private static Rejection drained(Demand demand, Optional<Candidate> way) {
        Network network = demand.graph.network();
        Optional<String> example = way.map(Candidate::embedding).flatMap(path -> Stream.concat(
                path.allNodes().map(network.nodes()::get).filter(Node::draining).map(Node::label),
                path.allLinks().map(network.links()::get).filter(Link::draining)
                        .map(link -> "the link " + network.label(link))).findFirst());
        return Rejection.of(Reason.NO_ROUTE, "every way that it may take uses a switch or link that is being drained"
                + example.map(name -> ", such as " + name).orElse(""));
    }

    private static Optional<Rejection> loneLink(Candidate way) {
        Demand demand = way.demand();
        int segment = 0;
        for (int step : way.steps()) {
            if (step >= 0 && !demand.regions[segment].onRings().arcs[step]) {
                return Optional.of(unprotected(demand, step, "that it may take"));
            }
            segment += step < 0 ? 1 : 0;
        }
        return Optional.empty();
    }

    /** Names the first link that lacks a detour, and the first of latency, risks and capacity that is the cause. */
    private static Optional<Rejection> lackOfDetour(Candidate way, ResourceLedger ledger) {
        Demand demand = way.demand();
        return DetourSearch.of(way, ledger, Prices.COST).uncovered().stream().findFirst()
                .map(index -> {
                    int arc = way.steps()[index];
                    ResourceLedger empty = new ResourceLedger(demand.graph);
                    Chain light = demand.chain().toBuilder().mbps(Demand.SLACK).returnMbps(0).build();
                    Predicate<Chain> covers = chain -> !DetourSearch.of(way.as(demand.graph.demand(chain)), empty,
                            Prices.COST).uncovered().contains(index);
                    return unprotected(demand, arc, covers.test(light) ? "that has room for it"
                            : covers.test(light.toBuilder().maxLatencyMs(OptionalDouble.empty()).build())
                            ? "within its budget of " + show(light.maxLatencyMs().orElseThrow()) + " ms"
                            : "that it may take and that shares none of that link's risks");
                });
    }

    private static Rejection unprotected(Demand demand, int arc, String kind) {
        return Rejection.of(Reason.PROTECTION, "the link " + demand.graph.network().label(demand.graph.link(arc))
                + " has no way round " + kind + ", and no path was found that can be protected");
    }

    private static Rejection whyNotViable(Demand demand) {
        Graph graph = demand.graph;
        Chain chain = demand.chain();
        if (demand.source == Graph.NONE || demand.target == Graph.NONE) {
            return Rejection.of(Reason.ENDPOINT,
                    (demand.source == Graph.NONE ? chain.from() : chain.to()) + " is not in the network");
        }
        if (demand.leastLatencyMs() < Double.POSITIVE_INFINITY) {
            Set<String> zones = new TreeSet<>(chain.processIn());
            chain.stages().forEach(stage -> zones.addAll(stage.processIn()));
            return Rejection.of(Reason.LATENCY, "needs " + show(demand.leastLatencyMs()) + " ms"
                    + (zones.isEmpty() ? "" : " through " + String.join(", ", zones))
                    + "; the budget is " + show(chain.maxLatencyMs().orElseThrow()) + " ms");
        }
        Demand free = new Demand(graph, chain.withoutSovereignty(), Demand.Terms.POLICY_ALONE, null);
        for (int k = 0; k < demand.stages(); k++) {
            if (free.hosts[k].length == 0) {
                return Rejection.of(Reason.NO_VNF, "no usable VNF runs " + function(demand, k));
            }
        }
        String ends = " from " + graph.node(demand.source).label() + " to " + graph.node(demand.target).label();
        if (free.leastLatencyMs() == Double.POSITIVE_INFINITY) {
            boolean joined = free.sinceMs[0][demand.target] < Double.POSITIVE_INFINITY;
            return Rejection.of(Reason.NO_ROUTE, "no way leads" + ends + (joined ? " through its functions" : ""));
        }
        return Rejection.of(Reason.POLICY, policyFault(demand, free).orElse("every way" + ends
                + (demand.stages() > 0 ? " through the allowed VNFs" : "") + " crosses a forbidden switch or link"));
    }

    private static Optional<String> policyFault(Demand demand, Demand free) {
        if (!demand.regions[0].nodes[demand.source]) {
            return Optional.of("its source " + forbidden(demand.graph.node(demand.source)));
        }
        if (!demand.regions[demand.stages()].nodes[demand.target]) {
            return Optional.of("its destination " + forbidden(demand.graph.node(demand.target)));
        }
        for (int k = 0; k < demand.stages(); k++) {
            if (demand.hosts[k].length == 0) {
                Set<String> zones = new TreeSet<>();
                Arrays.stream(free.hosts[k]).forEach(v -> zones.addAll(demand.graph.vnf(v).zones()));
                return Optional.of("its zone rules allow no usable VNF that runs " + function(demand, k) + "; "
                        + (zones.isEmpty() ? "none has a zone" : "there are some in " + String.join(", ", zones)));
            }
        }
        return Optional.empty();
    }

    private static String forbidden(Node node) {
        String zones = node.zones().isEmpty() ? "no zone" : String.join(", ", new TreeSet<>(node.zones()));
        return node.label() + " is in " + zones + ", which its zone rules do not allow";
    }

    /** Why the chain is not admitted beside the ledger's; {@link Reason#NOT_FOUND} if it would fit. */
    public Rejection of(Demand demand, ResourceLedger ledger) {
        return hopeless(demand).or(() -> overQuota(demand, ledger)).or(() -> stageWithoutCpu(demand, ledger))
                .orElseGet(() -> contention(demand, ledger));
    }

    private Optional<Rejection> overQuota(Demand demand, ResourceLedger ledger) {
        return demand.lackingQuotas(ledger).stream().findFirst().map(quota -> Rejection.of(Reason.QUOTA, "needs "
                + show(demand.quotaUse().get(quota)) + " of the " + graph.quotas().kind(quota).key() + " of tenant "
                + demand.chain().tenant() + ", which has " + left(ledger, quota)));
    }

    /** The common case, which needs no search. */
    private Optional<Rejection> stageWithoutCpu(Demand demand, ResourceLedger ledger) {
        int stage = demand.stageWithoutCpu(ledger);
        if (stage == Graph.NONE) {
            return Optional.empty();
        }
        return Arrays.stream(demand.hosts[stage]).filter(v -> demand.canReach(stage, v)).mapToObj(graph::pool)
                .max(Comparator.comparingDouble(ledger::free))
                .map(pool -> Rejection.of(Reason.CPU, function(demand, stage) + " needs " + show(demand.cpu(stage))
                        + (demand.chain().split().isPresent() ? " CPU units on " + demand.chain().mostShares()
                                + " shares" : " CPU units") + "; of the VNFs that it may use, "
                        + graph.describe(pool) + " has the most: "
                        + left(ledger, pool)));
    }

    /** Adds one limit after another. What stops the last way that was found is the cause. */
    private Rejection contention(Demand demand, ResourceLedger ledger) {
        Set<Limit> honoured = EnumSet.of(Limit.CPU);
        Optional<Candidate> way = search.cheapest(demand, ledger, Prices.COST, honoured)
                .or(() -> search.cheapest(demand, ledger, Prices.COST, Set.of()));
        for (Limit limit : Limit.values()) {
            honoured.add(limit);
            Optional<Rejection> obstacle = way.flatMap(found -> obstacle(found, ledger, limit));
            if (obstacle.isPresent()) {
                way = search.cheapest(demand, ledger, Prices.COST, honoured);
                if (way.isEmpty()) {
                    return obstacle.get();
                }
            }
        }
        return Rejection.of(Reason.NOT_FOUND, "it would fit, but the method did not find the way");
    }

    private Optional<Rejection> obstacle(Candidate way, ResourceLedger ledger, Limit limit) {
        if (limit == Limit.STANDBY) {
            return way.demand().needsFullCover() ? lackOfDetour(way, ledger) : Optional.empty();
        } else if (limit == Limit.CLASH) {
            return ambiguity(way, ledger).map(text -> Rejection.of(Reason.AMBIGUOUS,
                    text + ", and no other VNF that it may use is free of that"));
        }
        for (int resource : ledger.shortages(way)) {
            Graph.Kind kind = graph.kind(resource);
            Reason reason = kind == Graph.Kind.CPU ? Reason.CPU
                    : kind == Graph.Kind.NAMED ? Reason.RESOURCE : Reason.BANDWIDTH;
            if (reason == (limit == Limit.CPU ? Reason.CPU : limit == Limit.NAMED ? Reason.RESOURCE
                    : Reason.BANDWIDTH)) {
                return Optional.of(Rejection.of(reason, "needs " + show(way.use(resource)) + " " + graph.unit(resource)
                        + (reason == Reason.BANDWIDTH ? " on " : " at ") + graph.describe(resource)
                        + ", which has " + left(ledger, resource) + "; no other way that it may take has room"));
            }
        }
        return Optional.empty();
    }

    private Optional<String> ambiguity(Candidate way, ResourceLedger ledger) {
        Demand demand = way.demand();
        for (int k = 0; k < demand.stages(); k++) {
            int v = way.vnf(k);
            String where = " on leaving " + graph.vnf(v).id();
            if (demand.clashesAlone(k, v)) {
                return Optional.of("its requests could not be told from its replies" + where);
            }
            for (int j = 0; j < k; j++) {
                if (way.vnf(j) == v && demand.clashes(k, demand, j, v)) {
                    return Optional.of("two of its visits could not be told apart" + where);
                }
            }
            List<Candidate> others = ledger.clashing(demand, k, v);
            if (!others.isEmpty()) {
                return Optional.of("its traffic could not be told from that of chain "
                        + others.get(0).demand().chain().id() + where);
            }
        }
        return Optional.empty();
    }

    private String left(ResourceLedger ledger, int resource) {
        return show(Math.max(0, ledger.free(resource))) + " of " + show(graph.capacity(resource)) + " free";
    }

    private static String function(Demand demand, int stage) {
        return demand.chain().stages().get(stage).function();
    }

    private static String show(double number) {
        MathContext digits = new MathContext(number < 1000 ? 4 : 9);
        return BigDecimal.valueOf(number < Demand.SLACK ? 0 : number).round(digits).stripTrailingZeros()
                .toPlainString();
    }
}
