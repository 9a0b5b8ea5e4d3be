package org.sovsfc.app.service;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onlab.packet.Ethernet;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.packets.ChainIndex;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.wire.Messages;
import org.sovsfc.app.wire.Messenger;

/**
 * Every node's copy of the deciding node's chains. A switch that has lost its rules punts to its own master, which
 * must know a chain's packets to keep them from the forwarding apps.
 */
final class ChainMirror {
    private final Messenger messenger;
    private final Messages.Copies others;
    private final Loop loop;
    private final Map<String, StoredChain> chains = new HashMap<>();
    private volatile ChainIndex index = new ChainIndex();
    private volatile Optional<String> source = Optional.empty();

    ChainMirror(Messenger messenger, Loop loop) {
        this.messenger = messenger;
        this.others = messenger.toOthers(Messages.Copies.class);
        this.loop = loop;
        messenger.register(Messages.Copies.class, new Receiver());
    }

    boolean owns(ConnectPoint port, Ethernet frame) {
        return index.owns(port, frame);
    }

    /** On the deciding node, as its term begins. */
    void lead(List<StoredChain> stored) {
        loop.run(() -> {
            replace(messenger.self(), stored);
            others.all(messenger.self(), stored);
        });
    }

    void changed(StoredChain chain) {
        loop.run(() -> {
            put(chain);
            others.changed(messenger.self(), chain);
        });
    }

    void removed(String id) {
        loop.run(() -> {
            remove(id);
            others.removed(messenger.self(), id);
        });
    }

    /** On any other node: asks for the chains, unless it has them from that node. */
    void follow(String leader) {
        if (!source.equals(Optional.of(leader))) {
            messenger.to(leader, Messages.Copies.class).wanted(messenger.self());
        }
    }

    private void replace(String node, List<StoredChain> all) {
        ChainIndex fresh = new ChainIndex();
        all.forEach(fresh::put);
        index = fresh;
        chains.clear();
        all.forEach(chain -> chains.put(chain.id(), chain));
        source = Optional.of(node);
    }

    private void put(StoredChain chain) {
        chains.put(chain.id(), chain);
        index.put(chain);
    }

    private void remove(String id) {
        chains.remove(id);
        index.remove(id);
    }

    private final class Receiver implements Messages.Copies {
        @Override
        public void wanted(String from) {
            ifFrom(messenger.self(), () ->
                    messenger.to(from, Messages.Copies.class).all(messenger.self(), List.copyOf(chains.values())));
        }

        @Override
        public void all(String from, List<StoredChain> all) {
            loop.run(() -> replace(from, all));
        }

        @Override
        public void changed(String from, StoredChain chain) {
            ifFrom(from, () -> put(chain));
        }

        @Override
        public void removed(String from, String id) {
            ifFrom(from, () -> remove(id));
        }

        /** Acts if the chains are that node's. A deposed one may still be telling of changes. */
        private void ifFrom(String node, Runnable action) {
            loop.run(() -> source.filter(node::equals).ifPresent(any -> action.run()));
        }
    }
}
