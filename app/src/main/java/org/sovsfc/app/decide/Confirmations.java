package org.sovsfc.app.decide;

import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.onosproject.net.DeviceId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.app.network.Switches;
import org.sovsfc.app.reconcile.DesiredRules;
import org.sovsfc.app.reconcile.RolloutListener;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.store.Gap;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;

/** Records what the switches have done. */
final class Confirmations implements RolloutListener {
    private static final Logger LOG = LoggerFactory.getLogger(Confirmations.class);

    private final Registry registry;
    private final Placer placer;
    private final Retries retries;
    private final Loop loop;
    private final BooleanSupplier recovering;

    Confirmations(Registry registry, Placer placer, Retries retries, Loop loop, BooleanSupplier recovering) {
        this.registry = registry;
        this.placer = placer;
        this.retries = retries;
        this.loop = loop;
        this.recovering = recovering;
    }

    @Override
    public void confirmed(DesiredRules desired, boolean confirmed) {
        ifCurrent(desired, chain -> {
            if (confirmed && desired.route().isPresent()) {
                placer.confirmed(chain.id());
                if (chain.leaving().stream().allMatch(route -> route.serial() < desired.route().get().serial())) {
                    retries.forget(chain.id());
                }
            }
            registry.report(chain.id(),
                    Optional.of(confirmed ? chain.asConfirmed() : chain.toBuilder().confirmed(false).build()));
        });
    }

    @Override
    public void failed(DesiredRules desired, DeviceId device, String how) {
        ifCurrent(desired, chain -> {
            // The reconciler keeps trying, and says so again if the switch still fails once discovery is over.
            if (!recovering.getAsBoolean()) {
                String detail = "switch " + registry.topology().switches().label(device) + " " + how;
                LOG.warn("Chain {} could not be installed: {}", chain.id(), detail);
                placer.rollBack(chain, Rejection.of(Reason.SWITCH, detail));
                registry.commit();
                retries.failed(chain.id(), device);
            }
        });
    }

    @Override
    public void closed(DesiredRules desired, int serial) {
        ifCurrent(desired, chain -> {
            if (!chain.closed().contains(serial)) {
                registry.report(chain.id(), Optional.of(chain.withClosed(serial)));
            }
        });
    }

    @Override
    public void retired(String id, int serial) {
        loop.run(() -> registry.get(id).ifPresent(chain -> {
            registry.report(id, Optional.of(placer.retire(chain, serial)));
            retries.tagsFreed();
        }));
    }

    @Override
    public void unfenced(DeviceId device, Set<String> ids, long wholeMs) {
        loop.run(() -> {
            Switches switches = registry.topology().switches();
            // A name that no switch has any more may have been this one's.
            Predicate<Gap> here = gap -> gap.untilMs().isEmpty()
                    && switches.named(gap.at()).map(found -> found.id().equals(device)).orElse(true);
            for (StoredChain chain : registry.all()) {
                StoredChain now = ids.contains(chain.id()) == chain.gaps().stream().anyMatch(here) ? chain
                        : ids.contains(chain.id()) ? chain.withGap(switches.label(device), wholeMs)
                        : chain.withGapsClosed(here, loop.nowMs());
                if (now != chain) {
                    registry.report(chain.id(), Optional.of(now));
                }
            }
        });
    }

    @Override
    public void gone(DesiredRules desired) {
        ifCurrent(desired, chain -> registry.report(chain.id(), Optional.empty()));
    }

    private void ifCurrent(DesiredRules desired, Consumer<StoredChain> action) {
        loop.run(() -> registry.get(desired.id()).filter(chain -> registry.isCurrent(desired)).ifPresent(action));
    }
}
