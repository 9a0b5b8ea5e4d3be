package org.sovsfc.app.decide;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sovsfc.app.network.Site;
import org.sovsfc.app.reconcile.Reconciler;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.verify.Verifier;

/**
 * The time after taking over in which ONOS may still be discovering the network. What is missing then is not taken
 * for broken, and nothing is decided, since the capacity of a link that is not seen cannot be counted.
 */
final class Recovery {
    private final Registry registry;
    private final Reconciler reconciler;
    private final Set<String> shut = new HashSet<>();

    Recovery(Registry registry, Reconciler reconciler) {
        this.registry = registry;
        this.reconciler = reconciler;
    }

    /** Stops the chains that are all there and yet break their policy, and says whether every chain is sound. */
    boolean review() {
        Site site = registry.site();
        boolean complete = true;
        for (StoredChain chain : registry.all()) {
            Optional<Placement> at = chain.placement();
            boolean there = at.filter(each -> each.existsIn(site.network())).isPresent();
            boolean unsound = there && !at.get().isSoundIn(site.network());
            if (unsound ? shut.add(chain.id()) : there && shut.remove(chain.id())) {
                reconciler.setShut(chain.id(), unsound);
            }
            complete &= at.isEmpty() || there && !unsound && Wish.of(chain, site).obstacle.isEmpty();
        }
        return complete;
    }

    /** Books the chains that the network carries, and returns the others with the cause. */
    Map<String, String> finish(Placer placer) {
        Network network = registry.site().network();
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
