package org.sovsfc.app.onos;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.Leadership;
import org.onosproject.cluster.LeadershipEventListener;
import org.onosproject.cluster.LeadershipService;
import org.onosproject.cluster.NodeId;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;
import org.onosproject.store.service.AtomicCounter;
import org.onosproject.store.service.StorageException;
import org.onosproject.store.service.StorageService;
import org.sovsfc.api.ChainException;
import org.sovsfc.app.wire.Transport;

/** The election of the deciding node, and one-way messages between nodes. */
public final class OnosCluster implements Transport {
    private static final String TOPIC = "org.sovsfc.decider";
    /** Numbered by the wire format, so that a node which is yet to be upgraded hears nothing that it would misread. */
    private static final MessageSubject SUBJECT = new MessageSubject("org.sovsfc.message.2");

    private final NodeId self;
    private final ClusterService cluster;
    private final LeadershipService leadership;
    private final ClusterCommunicationService messages;
    private final AtomicCounter terms;

    public OnosCluster(ClusterService cluster, LeadershipService leadership, ClusterCommunicationService messages,
                       StorageService storage) {
        this.self = cluster.getLocalNode().id();
        this.cluster = cluster;
        this.leadership = leadership;
        this.messages = messages;
        this.terms = storage.atomicCounterBuilder().withName("sovsfc-terms").build().asAtomicCounter();
    }

    /** Listens until the returned task is run, which also leaves the election. The callbacks must not block. */
    public Runnable join(Runnable electionChanged, Consumer<byte[]> inbox) {
        LeadershipEventListener listener = event -> {
            if (TOPIC.equals(event.subject().topic())) {
                electionChanged.run();
            }
        };
        leadership.addListener(listener);
        messages.addSubscriber(SUBJECT, Function.<byte[]>identity(), inbox, Runnable::run);
        return () -> {
            messages.removeSubscriber(SUBJECT);
            leadership.removeListener(listener);
            leadership.withdraw(TOPIC);
        };
    }

    /** Stands for election if this node is not a candidate, as after its session with the store has lapsed. */
    public void stand() {
        Leadership now = leadership.getLeadership(TOPIC);
        if (now == null || !now.candidates().contains(self)) {
            leadership.runForLeadership(TOPIC);
        }
    }

    /** The result asks the store, not a cache, whether this is still the latest term that any node has begun. */
    public BooleanSupplier beginTerm() {
        long term = terms.incrementAndGet();
        return () -> terms.get() == term;
    }

    @Override
    public String self() {
        return self.toString();
    }

    @Override
    public Optional<String> leader() {
        try {
            return Optional.ofNullable(leadership.getLeader(TOPIC)).map(NodeId::toString);
        } catch (StorageException e) {
            throw new ChainException(ChainException.Kind.UNAVAILABLE, "this node cannot reach the cluster's store; "
                    + "a request may still be carried out, so look for it when the store is back");
        }
    }

    @Override
    public CompletableFuture<Void> send(String node, byte[] message) {
        return messages.unicast(message, SUBJECT, Function.identity(), NodeId.nodeId(node));
    }

    @Override
    public void sendToOthers(Supplier<byte[]> message) {
        if (cluster.getNodes().size() > 1) {
            messages.broadcast(message.get(), SUBJECT, Function.identity());
        }
    }
}
