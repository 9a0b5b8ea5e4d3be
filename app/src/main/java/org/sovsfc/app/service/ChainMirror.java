package org.sovsfc.app.service;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onlab.packet.Ethernet;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.onos.OnosCluster;
import org.sovsfc.app.packets.ChainIndex;
import org.sovsfc.app.runtime.Doc;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.store.StoredChainJson;

/**
 * Every node's copy of the deciding node's chains. A switch that has lost its rules punts to its own master, which
 * must know a chain's packets to keep them from the forwarding apps.
 */
final class ChainMirror {
    private final OnosCluster cluster;
    private final Loop loop;
    private final Map<String, StoredChain> chains = new HashMap<>();
    private volatile ChainIndex index = new ChainIndex();
    private volatile Optional<String> source = Optional.empty();

    ChainMirror(OnosCluster cluster, Loop loop) {
        this.cluster = cluster;
        this.loop = loop;
    }

    boolean owns(ConnectPoint port, Ethernet frame) {
        return index.owns(port, frame);
    }

    /** On the deciding node, as its term begins. */
    void lead(List<StoredChain> stored) {
        loop.run(() -> {
            replace(cluster.self(), stored);
            cluster.sendToOthers(this::everything);
        });
    }

    void changed(StoredChain chain) {
        loop.run(() -> {
            put(chain);
            cluster.sendToOthers(() -> message("changed").put("chain", StoredChainJson.write(chain)));
        });
    }

    void removed(String id) {
        loop.run(() -> {
            remove(id);
            cluster.sendToOthers(() -> message("removed").put("id", id));
        });
    }

    /** On any other node: asks for the chains, unless it has them from that node. */
    void follow(String leader) {
        if (!source.equals(Optional.of(leader))) {
            cluster.send(leader, message("ask"));
        }
    }

    void receive(Doc message) {
        loop.run(() -> {
            // A deposed node may still be telling of changes.
            boolean heeded = source.equals(message.maybeText("from"));
            switch (message.text("mirror")) {
                case "ask":
                    source.filter(cluster.self()::equals)
                            .ifPresent(self -> cluster.send(message.text("from"), everything()));
                    break;
                case "all":
                    replace(message.text("from"), message.children("chains", StoredChainJson::read));
                    break;
                case "changed":
                    message.maybeChild("chain").filter(any -> heeded).map(StoredChainJson::read).ifPresent(this::put);
                    break;
                default:
                    message.maybeText("id").filter(any -> heeded).ifPresent(this::remove);
            }
        });
    }

    private Doc everything() {
        return message("all").put("chains", chains.values().stream().map(StoredChainJson::write));
    }

    private Doc message(String kind) {
        return new Doc().put("mirror", kind).put("from", cluster.self());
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
}
