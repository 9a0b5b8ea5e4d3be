package org.sovsfc.app.decide;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.reconcile.Reconciler;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.store.Whereabouts;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.verify.Verifier;

/**
 * The time after taking over in which ONOS may still be discovering the network. What is missing then is not taken
 * for broken, and nothing is decided, since the capacity of a link that is not seen cannot be counted.
 */
final class Recovery {
    private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);

    private final Registry registry;
    private final Reconciler reconciler;
    private final Set<String> shut = new HashSet<>();

    Recovery(Registry registry, Reconciler reconciler) {
        this.registry = registry;
        this.reconciler = reconciler;
    }

    /**
     * Stops the chains that are known to be wrong as they run, fences hosts where they are found, and says whether
     * every chain is sound.
     */
    boolean review() {
        TopologySnapshot topology = registry.topology();
        boolean complete = true;
        for (StoredChain chain : registry.all()) {
            ResolvedChain resolved = ResolvedChain.of(chain, topology);
            Optional<Placement> at = chain.placement();
            boolean there = at.filter(each -> each.existsIn(topology.network())).isPresent();
            Optional<String> fault = at.flatMap(each -> knownFault(chain, each, resolved.chain, topology));
            if (fault.isPresent() ? shut.add(chain.id()) : there && shut.remove(chain.id())) {
                fault.ifPresent(cause -> LOG.warn("Chain {} is stopped while the network is being found: {}",
                        chain.id(), cause));
                reconciler.setShut(chain.id(), fault.isPresent());
            }
            fenceWhereFound(chain, resolved.chain);
            complete &= at.isEmpty() || there && at.get().isSoundIn(topology.network()) && resolved.obstacle.isEmpty();
        }
        return complete;
    }

    /** What is wrong with a running chain, going only by what has been found. */
    private static Optional<String> knownFault(StoredChain chain, Placement at, StoredChain found,
                                               TopologySnapshot topology) {
        if (!ports(chain).equals(ports(found))) {
            return Optional.of("one of its ends is at another port");
        }
        Optional<String> unplugged = at.embedding().allVnfs().stream().filter(topology::isUnplugged).findFirst()
                .map(vnf -> "another port has taken the number of " + vnf + "'s");
        if (unplugged.isPresent() || !at.existsIn(topology.network())) {
            return unplugged.or(() -> Optional.of("it passes a forbidden zone")
                    .filter(any -> !at.keepsZonesAsFarAsItExistsIn(topology.network())
                            && at.embedding().allNodes().map(topology.network().nodes()::get).filter(Objects::nonNull)
                                    .noneMatch(node -> node.zones().isEmpty())));
        }
        return Verifier.violations(topology.network(), at.chain(), at.embedding()).stream().findFirst()
                .or(() -> at.wiringFault(topology));
    }

    private static Optional<List<Optional<ConnectPoint>>> ports(StoredChain chain) {
        return chain.ends().map(ends -> List.of(ends.source().port(), ends.destination().port()));
    }

    private void fenceWhereFound(StoredChain chain, StoredChain found) {
        chain.ends().filter(any -> !chain.withdrawing()).ifPresent(ends -> registry.put(chain.toBuilder()
                .sourceWhereabouts(also(chain.sourceWhereabouts(), ends.source(),
                        found.ends().map(Ends::source), found.sourceWhereabouts()))
                .destinationWhereabouts(also(chain.destinationWhereabouts(), ends.destination(),
                        found.ends().map(Ends::destination), found.destinationWhereabouts())).build()));
    }

    private static Whereabouts also(Whereabouts stored, End end, Optional<End> found, Whereabouts seen) {
        return stored.at(end.port(), stored.portName(),
                Stream.concat(seen.otherPorts().stream(), found.flatMap(End::port).stream()));
    }

    Set<String> stopped() {
        return shut;
    }

    /** Books the chains that the network carries, and returns the others with the cause. */
    Map<String, String> finish(Placer placer) {
        Network network = registry.topology().network();
        placer.admission().rebase(network);
        Map<String, String> broken = new LinkedHashMap<>();
        for (StoredChain chain : registry.all()) {
            chain.placement().ifPresent(at -> {
                List<String> faults = at.existsIn(network) ? Verifier.violations(network, at.chain(), at.embedding())
                        : List.of("a switch, link or VNF of its path did not come back");
                if (faults.isEmpty()) {
                    placer.admission().book(at.chain(), at.embedding());
                } else {
                    broken.put(chain.id(), faults.get(0));
                }
            });
        }
        return broken;
    }
}
