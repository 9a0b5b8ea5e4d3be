package org.sovsfc.app.reconcile;

import java.util.HashSet;
import java.util.Set;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.steering.Rule;

/** Tells the listener how far one chain has got, each thing once for each order. */
final class RolloutReporter {
    private final ChainRollout chain;
    private final Rollouts all;
    private final Set<Integer> closed = new HashSet<>(0);
    private boolean confirmed;
    /** Whether the switches have confirmed the desired route before, so that it may well be carrying traffic. */
    private boolean ran;
    private long failingSinceMs = Wait.NO_TIME;

    RolloutReporter(ChainRollout chain, Rollouts all) {
        this.chain = chain;
        this.all = all;
    }

    void ordered(boolean sameRoute) {
        closed.clear();
        confirmed = false;
        ran &= sameRoute;
        failingSinceMs = Wait.NO_TIME;
        all.gaps.ordered(chain.desired());
    }

    void ranBefore() {
        ran = true;
        all.gaps.expect(chain.desired(), fence -> true, 0);
    }

    /** Returns what the next report waits for. */
    Wait report(Transitions transitions) {
        Wait wait = Wait.NONE;
        for (RouteRollout route : chain.earlier) {
            if (!route.stage().isBefore(RouteStage.CLOSING) && !closed.contains(route.serial())) {
                wait = wait.and(reportClosed(route));
            }
        }
        return wait.and(chain.desired().withdrawing() ? reportGone() : reportConfirmed(transitions.confirmation()
                .then(() -> ran ? Wait.NONE : all.tables.strayGatesAreGone(chain.fences.wanted().stream()
                        .map(Rule::device)))));
    }

    private Wait reportClosed(RouteRollout route) {
        Wait wait = !route.mayPickUp(all.tables) ? all.tables.confirm(route.entrances())
                .and(all.tables.strayGatesAreGone(route.devices.stream()))
                : Wait.OWN_CHAIN.and(all.tables.confirmIfReachable(route.pickupRules()));
        if (wait.isOver()) {
            closed.add(route.serial());
            all.listener().closed(chain.desired(), route.serial());
        }
        return wait;
    }

    private Wait reportGone() {
        Wait wait = Wait.OWN_CHAIN.unless(chain.earlier.isEmpty())
                .then(() -> all.tables.confirmIfReachable(chain.fences.wantedAndFormer()));
        if (wait.isOver()) {
            all.drop(chain.desired().id());
            all.listener().gone(chain.desired());
        }
        return wait;
    }

    private Wait reportConfirmed(Wait wait) {
        if (wait.isOver()) {
            chain.fences.forgetFormer();
            all.gaps.expect(chain.desired(), all.tables::isInStep, all.loop.nowMs());
            all.headStart.confirmed(chain.desired().id());
            ran = true;
            failingSinceMs = Wait.NO_TIME;
        }
        if (confirmed != wait.isOver()) {
            confirmed = wait.isOver();
            all.listener().confirmed(chain.desired(), confirmed);
        }
        return wait;
    }

    void failed(DeviceId device, String how, boolean certain) {
        if (!confirmed && chain.target().filter(route -> route.devices.contains(device)).isPresent()) {
            // ONOS loses batches while a switch changes its master, which is no reason to stop a running chain.
            failingSinceMs = Math.min(failingSinceMs, all.loop.nowMs());
            if (!ran || certain || all.loop.nowMs() - failingSinceMs >= all.settings().discoveryGraceMs()) {
                all.listener().failed(chain.desired(), device, how);
            }
        }
    }
}
