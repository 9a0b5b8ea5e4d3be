package org.sovsfc.app.store;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.api.ChainShare;
import org.sovsfc.api.ChainStandby;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.steering.Route;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Detour;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Endpoint;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.policy.ZoneRule;
import org.sovsfc.engine.verify.Verifier;

/** Where an admitted chain runs. */
@AutoValue
public abstract class Placement {
    /** The chain as it was admitted, its ends resolved to nodes. */
    public abstract Chain chain();

    public abstract Embedding embedding();

    public abstract Route route();

    /** The names of the switches passed. These descriptions are kept so that they can be shown with no topology. */
    public abstract List<String> path();

    public abstract List<String> zones();

    public abstract double latencyMs();

    /** Present if the chain asks for protection. */
    public abstract Optional<ChainStandby> standby();

    /** Present if it has several shares, or copies that leave its path. */
    public abstract Optional<List<ChainShare>> shares();

    public static Placement of(Network network, Chain chain, Embedding embedding, Route route) {
        Set<String> zones = new LinkedHashSet<>();
        List<ChainShare> shares = new ArrayList<>();
        for (Embedding share : embedding.shares()) {
            List<String> path = new ArrayList<>();
            List<ChainShare.Copy> copies = new ArrayList<>();
            for (int k = 0; k < share.segments().size(); k++) {
                List<String> passed = pass(network, share.segments().get(k), share.links().get(k), zones);
                path.addAll(passed.subList(k == 0 ? 0 : 1, passed.size()));
                share.branch(k).ifPresent(branch -> copies.add(ChainShare.Copy.of(share.vnfs().get(branch.stage()),
                        pass(network, branch.nodes(), branch.links(), zones), branch.links())));
                if (k < share.vnfs().size()) {
                    zones.addAll(network.vnfs().get(share.vnfs().get(k)).zones());
                }
            }
            shares.add(ChainShare.of(chain.share(share.parts()).mbps(), share.vnfs(), List.copyOf(path),
                    share.links().stream().flatMap(List::stream).collect(Collectors.toUnmodifiableList()),
                    List.copyOf(copies)));
        }
        return new AutoValue_Placement(chain, embedding, route, shares.get(0).path(), List.copyOf(zones),
                embedding.latencyMs(network, chain), chain.protection() == Protection.NONE ? Optional.empty()
                        : Optional.of(standby(network, chain, embedding)),
                Optional.of(List.copyOf(shares)).filter(all -> all.size() > 1 || !embedding.branches().isEmpty()));
    }

    /** Notes the zones of a walk, and returns the names of its switches. */
    private static List<String> pass(Network network, List<String> nodes, List<String> links, Set<String> zones) {
        for (int i = 0; i < nodes.size(); i++) {
            zones.addAll(i == 0 ? Set.of() : network.links().get(links.get(i - 1)).zones());
            zones.addAll(network.nodes().get(nodes.get(i)).zones());
        }
        return nodes.stream().map(node -> network.nodes().get(node).label()).collect(Collectors.toUnmodifiableList());
    }

    /** The names of the switches off its path that its shares and copies pass. */
    public List<String> otherSwitches() {
        return shares().stream().flatMap(List::stream).flatMap(share -> Stream.concat(share.path().stream(),
                        share.copies().stream().flatMap(copy -> copy.path().stream())))
                .distinct().filter(name -> !path().contains(name)).collect(Collectors.toList());
    }

    private static ChainStandby standby(Network network, Chain chain, Embedding embedding) {
        Set<String> zones = new LinkedHashSet<>();
        List<ChainStandby.DetourInfo> detours = new ArrayList<>();
        UnaryOperator<String> name = link -> network.label(network.links().get(link));
        for (Detour detour : embedding.detours()) {
            detour.nodes().forEach(node -> zones.addAll(network.nodes().get(node).zones()));
            detour.links().forEach(link -> zones.addAll(network.links().get(link).zones()));
            detours.add(ChainStandby.DetourInfo.of(name.apply(embedding.covered(detour)), detour.replies(),
                    detour.nodes().stream().map(node -> network.nodes().get(node).label())
                            .collect(Collectors.toUnmodifiableList()), detour.links()));
        }
        return ChainStandby.of(List.copyOf(detours),
                embedding.uncovered(chain).stream().map(name).collect(Collectors.toUnmodifiableList()),
                List.copyOf(zones), embedding.worstLatencyMs(network, chain));
    }

    public Placement withChain(Chain other) {
        return new AutoValue_Placement(other, embedding(), route(), path(), zones(), latencyMs(), standby(), shares());
    }

    public boolean hasUncoveredLinks() {
        return standby().filter(each -> !each.uncovered().isEmpty()).isPresent();
    }

    /** Whether all that the network still has of its path, detours and VNFs keeps its zone rules. */
    public boolean keepsZonesAsFarAsItExistsIn(Network network) {
        Embedding way = embedding();
        return IntStream.range(0, way.segments().size())
                .allMatch(k -> keepsZones(network, k, way.segments().get(k), way.links().get(k)))
                && way.detours().stream().allMatch(each -> keepsZones(network, each.segment(), each.nodes(),
                        each.links()))
                && IntStream.range(0, way.vnfs().size()).allMatch(k -> Stream.ofNullable(network.vnfs()
                        .get(way.vnfs().get(k))).map(Vnf::zones).allMatch(ZoneRule.ofStage(network, chain(), k)
                        ::admitsPlace));
    }

    private boolean keepsZones(Network network, int segment, List<String> nodes, List<String> links) {
        ZoneRule rule = ZoneRule.ofSegment(network, chain(), segment);
        return nodes.stream().map(network.nodes()::get).filter(Objects::nonNull).allMatch(rule::admitsNode)
                && links.stream().map(network.links()::get).filter(Objects::nonNull).map(Link::zones)
                        .allMatch(rule::admitsLink);
    }

    /** Whether it uses something that is being drained. It must exist in the network. */
    public boolean drainsIn(Network network) {
        return embedding().allVnfs().stream().anyMatch(id -> network.vnfs().get(id).draining())
                || embedding().allNodes().anyMatch(id -> network.nodes().get(id).draining())
                || embedding().allLinks().anyMatch(id -> network.links().get(id).draining());
    }

    /** Whether it exists in the network and keeps its policy and latency budget there. */
    public boolean isSoundIn(Network network) {
        return existsIn(network) && Verifier.violations(network, chain(), embedding()).isEmpty();
    }

    /** Says so if its VNFs are not at the ports that its route takes. It must exist in the snapshot's network. */
    public Optional<String> wiringFault(TopologySnapshot topology) {
        return Route.lay(topology, chain(), route().ends(), embedding()).equals(route().bare()) ? Optional.empty()
                : Optional.of("one of its VNFs is attached differently");
    }

    /** The chain as it was admitted, with its ends named as the operator named them. */
    Chain request() {
        Chain chain = chain();
        return chain.toBuilder().from(chain.fromHost().map(Endpoint::name).orElse(chain.from()))
                .to(chain.toHost().map(Endpoint::name).orElse(chain.to()))
                .fromHost(Optional.empty()).toHost(Optional.empty()).build();
    }

    /** The chain as it was admitted, with nothing but its zone rules. */
    public Chain zoneRules() {
        Chain chain = chain();
        return Chain.builder("", "", "", 1).processIn(chain.processIn()).transitIn(chain.transitIn())
                .avoid(chain.avoid()).segmentTransitIn(chain.segmentTransitIn()).stages(chain.stages().stream()
                        .map(stage -> Stage.of("", stage.processIn())).collect(Collectors.toList()))
                .tenantPolicy(chain.tenantPolicy().zonesOnly()).build();
    }

    /** Whether it would do for another form of its chain as well, as far as zones go. */
    public boolean keepsZoneRulesOf(Placement other, Network network) {
        Chain.Builder builder = other.chain().toBuilder().from(chain().from()).to(chain().to())
                .maxLatencyMs(OptionalDouble.empty());
        chain().split().ifPresent(builder::split);
        Chain form = builder.build();
        return form.stages().size() == chain().stages().size() && existsIn(network)
                && Verifier.violations(network, form, embedding()).isEmpty();
    }

    /** Whether the network has every switch, link and VNF that it uses. */
    public boolean existsIn(Network network) {
        return network.vnfs().keySet().containsAll(embedding().allVnfs())
                && embedding().allNodes().allMatch(network.nodes()::containsKey)
                && embedding().allLinks().allMatch(network.links()::containsKey);
    }
}
