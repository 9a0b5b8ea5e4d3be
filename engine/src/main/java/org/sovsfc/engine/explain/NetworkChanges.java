package org.sovsfc.engine.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.online.Capacity;

/** The changes to a network that would admit a chain: more of one capacity, or a VNF back in use. */
final class NetworkChanges {
    private static final int MOST_OF_A_KIND = 3;

    private final AdmissionTrial trial;
    private final Chain chain;
    private final Network network;

    NetworkChanges(AdmissionTrial trial, Chain chain) {
        this.trial = trial;
        this.chain = chain;
        network = trial.scenario.network();
    }

    List<Suggestion> undrain() {
        return network.vnfs().values().stream().filter(Vnf::draining).flatMap(vnf -> undrain(vnf).stream())
                .collect(Collectors.toList());
    }

    private Optional<Suggestion> undrain(Vnf drained) {
        Network changed = network.withVnfs(network.vnfs().values().stream()
                .map(vnf -> vnf == drained ? vnf.toBuilder().draining(false).build() : vnf)
                .collect(Collectors.toList()));
        return trial.admit(chain, changed).map(decision -> Suggestion.builder(Suggestion.Kind.UNDRAIN,
                "Put " + drained.id() + ", which is draining, back in use", decision).vnf(drained.id()).build());
    }

    /** The smallest few additions of each kind. */
    List<Suggestion> upgrades() {
        Map<Capacity, Double> lacking = trial.admission.bottlenecks(chain);
        List<Suggestion> all = new ArrayList<>();
        for (Capacity.Kind kind : List.of(Capacity.Kind.CPU, Capacity.Kind.RESOURCE, Capacity.Kind.BANDWIDTH,
                Capacity.Kind.PORT)) {
            List<Suggestion> best = new ArrayList<>();
            for (Capacity capacity : promising(lacking, kind)) {
                double toBeat = best.size() < MOST_OF_A_KIND ? Double.MAX_VALUE : added(best.get(MOST_OF_A_KIND - 1));
                least(capacity, lacking.get(capacity), toBeat).ifPresent(best::add);
                best.sort(Comparator.comparingDouble(NetworkChanges::added));
            }
            best.stream().limit(MOST_OF_A_KIND).forEach(all::add);
        }
        return all;
    }

    /** The capacities of that kind, unless raising them all at once would not help: one trial that saves many. */
    private List<Capacity> promising(Map<Capacity, Double> lacking, Capacity.Kind kind) {
        List<Capacity> capacities = lacking.keySet().stream().filter(capacity -> capacity.kind() == kind)
                .collect(Collectors.toList());
        Network ample = network;
        for (Capacity capacity : capacities) {
            ample = CapacityUpgrade.of(ample, capacity, lacking.get(capacity)).applied();
        }
        return capacities.size() < 2 || trial.admit(chain, ample).isPresent() ? capacities : List.of();
    }

    private static double added(Suggestion suggestion) {
        return suggestion.upgrade().orElseThrow().add().doubleValue();
    }

    private Optional<Suggestion> least(Capacity capacity, double enough, double toBeat) {
        RoundNumbers grid = new RoundNumbers(capacity.resource().isPresent() ? enough : Math.max(enough, chain.mbps()));
        long most = toBeat > enough ? grid.stepsUp(enough) : grid.stepsUp(toBeat) - 1;
        return grid.nearest(0, most, add -> {
            CapacityUpgrade upgrade = CapacityUpgrade.of(network, capacity, add);
            return trial.admit(chain, upgrade.applied()).map(decision -> Suggestion.builder(
                    Suggestion.Kind.valueOf(capacity.kind().name()), upgrade.text(), decision)
                    .upgrade(upgrade).build());
        });
    }
}
