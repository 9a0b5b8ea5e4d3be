package org.sovsfc.app.service;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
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
 *
 * <p>A node fetches the chains part by part, in order of name, and takes changes meanwhile. It keeps what it had of a
 * range of names until that part arrives.
 */
final class ChainMirror {
    /** How long a node waits for a part before it asks again. */
    static final long PART_PATIENCE_MS = 10_000;

    /** Comes before every name. */
    private static final String START = "";

    private final Messenger messenger;
    private final Loop loop;
    private final NavigableMap<String, StoredChain> chains = new TreeMap<>();
    private final ChainIndex index = new ChainIndex();
    private final Batcher<String> untold;
    private Optional<String> source = Optional.empty();
    /** The name after which the chains have yet to be fetched. */
    private Optional<String> lacksAfter = Optional.empty();
    private long askedMs;

    ChainMirror(Messenger messenger, Loop loop) {
        this.messenger = messenger;
        this.loop = loop;
        this.untold = new Batcher<>(loop, this::tellOthers);
        messenger.register(Messages.Copies.class, new Receiver());
    }

    boolean owns(ConnectPoint port, Ethernet frame) {
        return index.owns(port, frame);
    }

    /** On the deciding node, as its term begins. */
    void lead(List<StoredChain> stored) {
        loop.run(() -> {
            source = Optional.of(messenger.self());
            lacksAfter = Optional.empty();
            replace(chains, stored.stream().map(ChainMirror::withoutProgress).collect(Collectors.toList()));
            messenger.tellOthers(Messages.Copies.class, others -> others.began(messenger.self()));
        });
    }

    void changed(StoredChain chain) {
        loop.run(() -> {
            StoredChain copy = withoutProgress(chain);
            if (!copy.equals(chains.get(chain.id()))) {
                put(copy);
                untold.add(chain.id());
            }
        });
    }

    void removed(String id) {
        loop.run(() -> {
            remove(id);
            untold.add(id);
        });
    }

    /** On any other node: asks for the chains, unless it has them from that node or they are on their way. */
    void follow(String leader) {
        loop.run(() -> {
            if (!source.equals(Optional.of(leader))) {
                fetch(leader, START);
            } else if (loop.nowMs() - askedMs >= PART_PATIENCE_MS) {
                lacksAfter.ifPresent(name -> fetch(leader, name));
            }
        });
    }

    /** Which packets are a chain's does not depend on these, so that they need not be sent. */
    private static StoredChain withoutProgress(StoredChain chain) {
        return chain.toBuilder().confirmed(false).lastRan(Optional.empty()).history(List.of()).build();
    }

    private void tellOthers(List<String> ids) {
        messenger.tellOthers(Messages.Copies.class, others -> others.changed(messenger.self(),
                ids.stream().distinct().filter(chains::containsKey).map(chains::get).collect(Collectors.toList()),
                ids.stream().filter(id -> !chains.containsKey(id)).collect(Collectors.toList())));
    }

    private void fetch(String leader, String after) {
        source = Optional.of(leader);
        lacksAfter = Optional.of(after);
        askedMs = loop.nowMs();
        messenger.to(leader, Messages.Copies.class).wanted(messenger.self(), after);
    }

    private void replace(NavigableMap<String, StoredChain> range, List<StoredChain> fresh) {
        Set<String> ids = fresh.stream().map(StoredChain::id).collect(Collectors.toSet());
        fresh.forEach(this::put);
        new ArrayList<>(range.keySet()).stream().filter(id -> !ids.contains(id)).forEach(this::remove);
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
        public void began(String from) {
            // The word of a node that has been deposed since must not make the deciding one follow it.
            loop.run(() -> {
                if (!messenger.leader().equals(Optional.of(messenger.self()))) {
                    fetch(from, START);
                }
            });
        }

        @Override
        public void wanted(String from, String after) {
            ifFrom(messenger.self(), () -> messenger.to(from, Messages.Copies.class).part(messenger.self(), after,
                    chains.tailMap(after, false).values().stream().limit(Messages.MOST_CHAINS)
                            .collect(Collectors.toList())));
        }

        @Override
        public void part(String from, String after, List<StoredChain> part) {
            ifFrom(from, () -> lacksAfter.filter(after::equals).ifPresent(awaited -> {
                if (part.size() < Messages.MOST_CHAINS) {
                    replace(chains.tailMap(after, false), part);
                    lacksAfter = Optional.empty();
                } else {
                    String last = part.get(part.size() - 1).id();
                    replace(chains.subMap(after, false, last, true), part);
                    fetch(from, last);
                }
            }));
        }

        @Override
        public void changed(String from, List<StoredChain> changed, List<String> removed) {
            ifFrom(from, () -> {
                changed.forEach(ChainMirror.this::put);
                removed.forEach(ChainMirror.this::remove);
            });
        }

        /** Acts if the chains are that node's. A deposed one may still be telling of changes. */
        private void ifFrom(String node, Runnable action) {
            loop.run(() -> source.filter(node::equals).ifPresent(any -> action.run()));
        }
    }
}
