package org.sovsfc.app.wire;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Sends {@link Messages} as method calls. What a node tells itself is not serialised. */
public final class Messenger {
    private final Transport transport;
    private final Map<Class<?>, Object> receivers = new ConcurrentHashMap<>();

    public Messenger(Transport transport) {
        this.transport = transport;
    }

    public String self() {
        return transport.self();
    }

    public Optional<String> leader() {
        return transport.leader();
    }

    /** The receiver is called on the sender's thread or on ONOS's, and must not block. */
    public <T> void register(Class<T> messages, T receiver) {
        receivers.put(messages, receiver);
    }

    public <T> T to(String node, Class<T> messages) {
        return to(node, messages, () -> { });
    }

    public <T> T to(String node, Class<T> messages, Runnable ifLost) {
        return node.equals(self()) ? messages.cast(receivers.get(messages)) : Invocation.capture(messages, message ->
                transport.send(node, WireFormat.encode(message)).exceptionally(lost -> {
                    ifLost.run();
                    return null;
                }));
    }

    /** The sender sends one message. It is called only if there are other nodes. */
    public <T> void tellOthers(Class<T> messages, Consumer<T> sender) {
        transport.sendToOthers(() -> {
            AtomicReference<Invocation> sent = new AtomicReference<>();
            sender.accept(Invocation.capture(messages, sent::getAndSet));
            return WireFormat.encode(sent.get());
        });
    }

    public void receive(byte[] bytes) {
        Invocation message = WireFormat.decode(bytes);
        message.on(receivers.get(message.method.getDeclaringClass()));
    }
}
