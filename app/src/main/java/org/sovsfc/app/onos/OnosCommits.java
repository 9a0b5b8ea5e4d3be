package org.sovsfc.app.onos;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.UUID;
import org.onosproject.cluster.ClusterService;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;
import org.onosproject.store.service.StorageService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.app.runtime.ThreadLoop;
import org.sovsfc.app.store.CommitLog;

/** This node's commit log, and the messages that keep those of a cluster alike. */
public final class OnosCommits implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OnosCommits.class);
    private static final String NAME = "sovsfc-commits";

    private final ClusterCommunicationService messages;
    private final ThreadLoop writer = new ThreadLoop("commits", failure -> LOG.warn("A commit was not kept", failure));
    private final MessageSubject subject;
    private final CommitLog log;

    public OnosCommits(StorageService storage, ClusterService cluster, ClusterCommunicationService messages) {
        this.messages = messages;
        // A lone node's file lies beside its store's, so both are wiped together. A cluster's store is elsewhere.
        String name = cluster.getNodes().size() == 1 ? NAME : NAME + "-" + identity(storage);
        subject = new MessageSubject(name);
        log = new CommitLog(Path.of(System.getProperty("karaf.data", "."), name), line -> {
            if (cluster.getNodes().size() > 1) {
                messages.broadcast(line, subject, text -> text.getBytes(UTF_8));
            }
        });
        messages.addSubscriber(subject, bytes -> new String(bytes, UTF_8), log::keep, writer::run);
    }

    /** Tells a store from any that the cluster had before it. */
    private static String identity(StorageService storage) {
        return storage.<String, String>consistentMapBuilder().withName(NAME).withSerializer(new OnosMap.Utf8()).build()
                .computeIfAbsent("store", key -> UUID.randomUUID().toString()).value();
    }

    public CommitLog log() {
        return log;
    }

    @Override
    public void close() {
        messages.removeSubscriber(subject);
        writer.close();
    }
}
