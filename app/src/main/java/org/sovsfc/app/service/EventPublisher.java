package org.sovsfc.app.service;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.ChainEvent;
import org.sovsfc.api.ChainListener;
import org.sovsfc.app.report.ChainReporter;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.wire.Messenger;

/** Tells listeners on every node what happens to chains. */
final class EventPublisher {
    private static final Logger LOG = LoggerFactory.getLogger(EventPublisher.class);

    private final List<ChainListener> listeners = new CopyOnWriteArrayList<>();
    private final ChainListener others;
    private final Loop loop;

    EventPublisher(Messenger messenger, Loop loop) {
        this.others = messenger.toOthers(ChainListener.class);
        this.loop = loop;
        messenger.register(ChainListener.class, event -> loop.run(() -> tell(event)));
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
            ChainEvent event = new ChainEvent(type, ChainReporter.status(chain), cause);
            others.event(event);
            tell(event);
        });
    }

    private void tell(ChainEvent event) {
        for (ChainListener listener : listeners) {
            try {
                listener.event(event);
            } catch (RuntimeException e) {
                LOG.warn("A chain listener failed", e);
            }
        }
    }
}
