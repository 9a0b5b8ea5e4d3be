package org.sovsfc.app.service;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.ChainEvent;
import org.sovsfc.api.ChainListener;
import org.sovsfc.app.report.ChainReporter;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.wire.Messages;
import org.sovsfc.app.wire.Messenger;

/** Tells listeners on every node what happens to chains. An event is made only for a listener or another node. */
final class EventPublisher {
    private static final Logger LOG = LoggerFactory.getLogger(EventPublisher.class);
    /** Of the changes within one period, this many get a line each, and the rest one line together. */
    private static final int MOST_LINES = 200;
    private static final long LOG_PERIOD_MS = 10_000;

    private final List<ChainListener> listeners = new CopyOnWriteArrayList<>();
    private final Messenger messenger;
    private final Loop loop;
    private final Batcher<Raised> raised;
    private int changesInPeriod;

    EventPublisher(Messenger messenger, Loop loop) {
        this.messenger = messenger;
        this.loop = loop;
        this.raised = new Batcher<>(loop, this::publish);
        messenger.register(Messages.Events.class, events -> loop.run(() -> events.forEach(this::tell)));
    }

    void add(ChainListener listener) {
        listeners.add(listener);
    }

    void remove(ChainListener listener) {
        listeners.remove(listener);
    }

    void raise(ChainEvent.Type type, StoredChain chain, String cause) {
        raised.add(new Raised(type, chain, cause));
    }

    private void publish(List<Raised> batch) {
        batch.stream().filter(each -> each.type != ChainEvent.Type.VIOLATION).forEach(this::log);
        messenger.tellOthers(Messages.Events.class, others -> others.happened(events(batch)));
        if (!listeners.isEmpty()) {
            events(batch).forEach(this::tell);
        }
    }

    private static List<ChainEvent> events(List<Raised> batch) {
        return batch.stream().map(each -> new ChainEvent(each.type, ChainReporter.status(each.chain), each.cause))
                .collect(Collectors.toList());
    }

    private void log(Raised change) {
        if (changesInPeriod++ == 0) {
            loop.after(LOG_PERIOD_MS, this::endPeriod);
        }
        String line = "Chain {} is {} (last change: {})";
        Object state = change.type == ChainEvent.Type.REMOVED ? "gone" : change.chain.state();
        if (changesInPeriod <= MOST_LINES) {
            LOG.info(line, change.chain.id(), state, change.cause);
        } else {
            LOG.debug(line, change.chain.id(), state, change.cause);
        }
    }

    private void endPeriod() {
        if (changesInPeriod > MOST_LINES) {
            LOG.info("{} more changes of chains in the last {} s are logged at the level DEBUG",
                    changesInPeriod - MOST_LINES, LOG_PERIOD_MS / 1000);
        }
        changesInPeriod = 0;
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

    private static final class Raised {
        final ChainEvent.Type type;
        final StoredChain chain;
        final String cause;

        Raised(ChainEvent.Type type, StoredChain chain, String cause) {
            this.type = type;
            this.chain = chain;
            this.cause = cause;
        }
    }
}
