package org.sovsfc.engine.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.sovsfc.engine.model.Branch;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Detour;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.model.Vnf;

/** The constraints that concern one chain alone: shape, policy and latency. */
final class EmbeddingCheck {
    private final Network network;
    private final Chain chain;
    private final Embedding embedding;
    private final Set<String> violations = new LinkedHashSet<>();

    EmbeddingCheck(Network network, Chain chain, Embedding embedding) {
        this.network = network;
        this.chain = chain;
        this.embedding = embedding;
    }

    List<String> violations() {
        if (!embedding.others().isEmpty()) {
            require(embedding.shares().size() <= chain.mostShares(), "it has more shares than its split allows");
            require(embedding.shares().stream().mapToInt(Embedding::parts).sum() == Embedding.PARTS,
                    "its shares do not add up to the whole");
            embedding.shares().forEach(share ->
                    violations.addAll(new EmbeddingCheck(network, chain, share.asShare(Embedding.PARTS)).violations()));
            return new ArrayList<>(violations);
        }
        require(embedding.parts() == Embedding.PARTS, "its shares do not add up to the whole");
        int stages = chain.stages().size();
        if (embedding.vnfs().size() != stages || embedding.segments().size() != stages + 1
                || embedding.links().size() != stages + 1 || IntStream.rangeClosed(0, stages)
                .anyMatch(k -> embedding.segments().get(k).size() != embedding.links().get(k).size() + 1)) {
            return List.of("it needs " + stages + " VNFs and " + (stages + 1) + " segments with a link for each hop");
        }
        String at = chain.from();
        for (int k = 0; k <= stages; k++) {
            List<String> nodes = embedding.segments().get(k);
            require(nodes.get(0).equals(at), "segment " + k + " does not start at " + label(at));
            checkWalk(k, nodes, embedding.links().get(k));
            at = nodes.get(nodes.size() - 1);
            if (k < stages) {
                checkStage(k, at);
            }
        }
        require(at.equals(chain.to()), "it does not end at " + label(chain.to()));
        embedding.detours().forEach(this::checkDetour);
        if (violations.isEmpty() && chain.maxLatencyMs().isPresent()) {
            double latencyMs = embedding.worstLatencyMs(network, chain);
            double budgetMs = chain.maxLatencyMs().getAsDouble();
            if (latencyMs > budgetMs + Verifier.TOLERANCE) {
                violations.add(String.format(Locale.ROOT, "it takes %.3f ms%s; the budget is %.3f ms", latencyMs,
                        latencyMs > embedding.latencyMs(network, chain) ? " on a detour" : "", budgetMs));
            }
        }
        return new ArrayList<>(violations);
    }

    private void checkDetour(Detour detour) {
        List<String> path = embedding.segments().get(detour.segment());
        String name = "the detour from " + label(path.get(detour.start()));
        require(detour.nodes().get(0).equals(path.get(detour.start()))
                && detour.nodes().get(detour.links().size()).equals(path.get(detour.rejoin()))
                && detour.rejoin() <= detour.position() == detour.replies(), name + " does not lead back to the path");
        require(embedding.detour(detour.segment(), detour.position(), detour.replies()).orElseThrow() == detour,
                name + " is there twice");
        checkWalk(detour.segment(), detour.nodes(), detour.links());
        Link covered = network.links().get(embedding.covered(detour));
        require(covered == null || detour.links().stream().map(network.links()::get).noneMatch(link -> link == covered
                || link != null && !Collections.disjoint(link.risks(), covered.risks())),
                name + " would fail with the link that it covers");
    }

    private void checkWalk(int k, List<String> nodes, List<String> links) {
        for (String id : nodes) {
            Node node = network.nodes().get(id);
            if (node == null) {
                violations.add("switch " + id + " is not in the network");
            } else if (!passable(node.zones(), k)) {
                violations.add("switch " + node.label() + " is outside its allowed zones");
            }
        }
        for (int i = 0; i + 1 < nodes.size(); i++) {
            Link link = network.links().get(links.get(i));
            String a = nodes.get(i);
            String b = nodes.get(i + 1);
            if (link == null || !(link.a().equals(a) && link.b().equals(b)
                    || link.a().equals(b) && link.b().equals(a))) {
                violations.add("the link from " + label(a) + " to " + label(b) + " is not in the network");
            } else if (!link.zones().stream().allMatch(zone -> passable(Set.of(zone), k))
                    || link.zones().contains(Link.UNSTATED) && !chain.allAvoided().isEmpty()) {
                violations.add("the link from " + label(a) + " to " + label(b) + " leaves its allowed zones");
            }
        }
    }

    private void checkStage(int k, String node) {
        Vnf vnf = network.vnfs().get(embedding.vnfs().get(k));
        if (vnf == null) {
            violations.add("VNF " + embedding.vnfs().get(k) + " is not in the network");
            return;
        }
        Stage stage = chain.stages().get(k);
        embedding.branch(k).ifPresent(branch -> {
            require(vnf.tap(), "VNF " + vnf.id() + " is no tap, and gets only a copy");
            require(branch.nodes().get(0).equals(node), "the copies for " + vnf.id() + " do not start on the path");
            checkWalk(k, branch.nodes(), branch.links());
        });
        String end = embedding.branch(k).map(Branch::end).orElse(node);
        require(vnf.node().equals(end), "VNF " + vnf.id() + " is not at " + label(end));
        require(vnf.keepsHeaders() || chain.split().isEmpty(), "VNF " + vnf.id() + " cannot serve a split chain");
        require(!vnf.tap() || chain.protection() == Protection.NONE && chain.segmentTransitIn().isEmpty(),
                "VNF " + vnf.id() + " is a tap, which goes with neither protect nor segments");
        require(vnf.functions().contains(stage.function()) && network.functions().containsKey(stage.function()),
                "VNF " + vnf.id() + " does not run " + stage.function());
        require(within(vnf.zones(), chain.processIn()) && within(vnf.zones(), stage.processIn())
                && within(vnf.zones(), chain.tenantPolicy().processIn())
                && passable(vnf.zones(), k) && passable(vnf.zones(), k + 1),
                "VNF " + vnf.id() + " is outside its allowed zones");
    }

    private boolean passable(Set<String> zones, int segment) {
        return within(zones, chain.transitIn()) && within(zones, chain.tenantPolicy().transitIn())
                && Collections.disjoint(zones, network.avoidedBy(chain))
                && (chain.segmentTransitIn().isEmpty() || within(zones, chain.segmentTransitIn().get(segment)));
    }

    private boolean within(Set<String> zones, Set<String> listed) {
        return listed.isEmpty() || !Collections.disjoint(network.expand(listed), zones);
    }

    private String label(String node) {
        return network.nodes().containsKey(node) ? network.nodes().get(node).label() : node;
    }

    private void require(boolean holds, String violation) {
        if (!holds) {
            violations.add(violation);
        }
    }
}
