package org.sovsfc.app.onos;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.onosproject.cluster.ClusterService;
import org.onosproject.event.AbstractEvent;
import org.onosproject.event.EventDeliveryService;
import org.onosproject.mastership.MastershipEvent;
import org.onosproject.mastership.MastershipListener;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.StoredFlowEntry;
import org.sovsfc.app.runtime.Loop;

/**
 * Keeps ONOS from bringing old gates back when this node becomes the master of a switch. The node's copy of the flow
 * store can be 5 s old, and at its first poll ONOS installs whatever that copy has and the switch lacks.
 *
 * <p>The store takes no write until it has given up on the former master, which is after that poll. But it hands a
 * master its own entries, and ONOS never installs one that is {@code FAILED}. So the app's forwarding rules are marked
 * so in place, until a poll finds them on the switch. The deciding node writes again those that it wants, and removes
 * the others.
 */
public final class FlowStoreTakeover {
    /** For so long the store may still exchange its entries for those of another node. */
    private static final long REVIEWED_FOR_MS = 20_000;
    private static final long REVIEW_EVERY_MS = 100;
    private static final long PATIENCE_MS = 1000;

    private final short app;
    private final ClusterService cluster;
    private final MastershipService mastership;
    private final FlowRuleService flows;
    private final EventDeliveryService events;
    private final Map<DeviceId, Takeover> recent = new ConcurrentHashMap<>();

    public FlowStoreTakeover(short app, ClusterService cluster, MastershipService mastership, FlowRuleService flows,
                             EventDeliveryService events) {
        this.app = app;
        this.cluster = cluster;
        this.mastership = mastership;
        this.flows = flows;
        this.events = events;
    }

    /** Works until the returned task is run. */
    Runnable start(Loop loop) {
        MastershipListener listener = event -> {
            if (event.type() == MastershipEvent.Type.MASTER_CHANGED) {
                recent.remove(event.subject());
                if (cluster.getNodes().size() > 1
                        && event.mastershipInfo().master().equals(Optional.of(cluster.getLocalNode().id()))) {
                    Takeover takeover = new Takeover(event, loop);
                    recent.put(event.subject(), takeover);
                    // The store hears of the change by an event that is now ahead of this one in ONOS's queue. Until
                    // then it would ask the former master for the entries.
                    events.post(takeover);
                }
            }
        };
        events.addSink(Takeover.class, takeover -> loop.run(() -> keepReviewing(takeover)));
        mastership.addListener(listener);
        return () -> {
            mastership.removeListener(listener);
            events.removeSink(Takeover.class);
        };
    }

    /** Completes when the switch's table may be asked for, which to ONOS is a poll. */
    CompletableFuture<Void> readyForPoll(DeviceId device) {
        Takeover takeover = recent.get(device);
        return takeover == null ? CompletableFuture.completedFuture(null)
                : takeover.begun.thenRunAsync(() -> review(takeover), takeover.loop::run)
                        .completeOnTimeout(null, PATIENCE_MS, TimeUnit.MILLISECONDS);
    }

    private void keepReviewing(Takeover takeover) {
        takeover.begun.complete(null);
        if (recent.get(takeover.subject()) == takeover && takeover.loop.nowMs() < takeover.time() + REVIEWED_FOR_MS) {
            takeover.loop.after(REVIEW_EVERY_MS, () -> keepReviewing(takeover));
            review(takeover);
        } else {
            recent.remove(takeover.subject(), takeover);
        }
    }

    private void review(Takeover takeover) {
        if (recent.get(takeover.subject()) == takeover) {
            flows.getFlowEntries(takeover.subject()).forEach(entry -> review(entry, app, takeover.time()));
        }
    }

    /** An entry counts as seen when it is written, and whenever a poll finds it. */
    static void review(FlowEntry entry, short app, long masterSinceMs) {
        if (entry.appId() != app || entry.treatment().equals(DefaultTrafficTreatment.emptyTreatment())
                || !(entry instanceof StoredFlowEntry)) {
            return;
        }
        boolean seen = entry.lastSeen() >= masterSinceMs;
        if (!seen && (entry.state() == FlowEntryState.ADDED || entry.state() == FlowEntryState.PENDING_ADD)) {
            ((StoredFlowEntry) entry).setState(FlowEntryState.FAILED);
        } else if (seen && entry.state() == FlowEntryState.FAILED) {
            ((StoredFlowEntry) entry).setState(FlowEntryState.ADDED);
        }
    }

    private static final class Takeover extends AbstractEvent<MastershipEvent.Type, DeviceId> {
        private final Loop loop;
        private final CompletableFuture<Void> begun = new CompletableFuture<>();

        Takeover(MastershipEvent change, Loop loop) {
            super(change.type(), change.subject(), change.time());
            this.loop = loop;
        }
    }
}
