package org.sovsfc.app.wire;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The cluster as messages need it. Sending is one-way. */
public interface Transport {
    String self();

    Optional<String> leader();

    CompletableFuture<Void> send(String node, byte[] message);

    /** The message is made only if there are others. */
    void sendToOthers(Supplier<byte[]> message);
}
