package org.sovsfc.app.service;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.ChainEvent;
import org.sovsfc.api.ChainListener;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.app.onos.OnosCluster;
import org.sovsfc.app.report.ChainReports;
import org.sovsfc.app.runtime.Doc;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.store.StoredChain;

/** Tells listeners on every node what happens to chains. */
final class EventPublisher {
    private static final Logger LOG = LoggerFactory.getLogger(EventPublisher.class);

    private final List<ChainListener> listeners = new CopyOnWriteArrayList<>();
    private final OnosCluster cluster;
    private final Loop loop;

    EventPublisher(OnosCluster cluster, Loop loop) {
        this.cluster = cluster;
        this.loop = loop;
    }

    void add(ChainListener listener) {
        listeners.add(listener);
    }

    void remove(ChainListener listener) {
        listeners.remove(listener);
    }

    void raise(ChainEvent.Type type, StoredChain chain, String cause) {
        loop.run(() -> {
            if (type != ChainEvent.Type.VIOLATION) {
                LOG.info("Chain {} is {} (last change: {})", chain.id(),
                        type == ChainEvent.Type.REMOVED ? "gone" : chain.state(), cause);
            }
            Doc event = new Doc().put("event", type).put("chain", ChainReports.of(chain)).put("cause", cause);
            cluster.sendToOthers(() -> event);
            tell(event);
        });
    }

    /** Takes an event that another node raised. */
    void receive(Doc event) {
        loop.run(() -> tell(event));
    }

    private void tell(Doc event) {
        for (ChainListener listener : listeners) {
            try {
                listener.event(new ChainEvent(ChainEvent.Type.valueOf(event.text("event")),
                        ChainStatus.fromJson(event.child("chain").toString()), event.text("cause")));
            } catch (RuntimeException e) {
                LOG.warn("A chain listener failed", e);
            }
        }
    }
}
