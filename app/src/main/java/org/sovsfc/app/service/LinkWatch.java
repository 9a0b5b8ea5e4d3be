package org.sovsfc.app.service;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.onlab.packet.Ethernet;
import org.onosproject.net.ConnectPoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.probes.LinkProber;
import org.sovsfc.app.probes.MeasuredDelay;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;

/** Keeps the links probed, tells the decider which are silent, and has their delays ready for any thread. */
final class LinkWatch {
    private static final Logger LOG = LoggerFactory.getLogger(LinkWatch.class);
    private static final long REPORT_MS = 1000;

    private final Loop loop;
    private final LinkProber prober;
    /** By chain, and how many chains have each in their path or a detour. Written on the decider's thread. */
    private final Map<String, Embedding> embeddings = new HashMap<>();
    private final Map<String, Integer> users = new ConcurrentHashMap<>();
    private Set<String> silent = Set.of();
    private Set<String> slow = Set.of();
    private volatile Map<String, MeasuredDelay> delays = Map.of();
    private volatile List<String> warnings = List.of();

    LinkWatch(Loop loop, BiConsumer<ConnectPoint, Ethernet> send) {
        this.loop = loop;
        prober = new LinkProber(send, System::nanoTime);
    }

    void start(Decider decider, Supplier<Settings> settings) {
        decider.snapshot().chains().forEach(chain -> follow(chain.id(), Optional.of(chain)));
        loop.every(() -> LinkProber.TICK_MS, () -> {
            Set<String> now = prober.tick(decider.topology(), users::containsKey, settings.get().linkProbeMs());
            decider.setSilent(now);
            now.stream().filter(id -> !silent.contains(id)).forEach(id -> LOG.warn("Link {} loses its probes", id));
            silent = now;
        });
        loop.every(() -> REPORT_MS, () -> report(decider.topology().network()));
    }

    synchronized void follow(String id, Optional<StoredChain> chain) {
        Embedding now = chain.flatMap(StoredChain::placement).map(Placement::embedding).orElse(null);
        Embedding before = now == null ? embeddings.remove(id) : embeddings.put(id, now);
        if (before != now) {
            Stream.ofNullable(now).flatMap(Embedding::allLinks).forEach(link -> users.merge(link, 1, Integer::sum));
            Stream.ofNullable(before).flatMap(Embedding::allLinks)
                    .forEach(link -> users.compute(link, (key, count) -> count == 1 ? null : count - 1));
        }
    }

    void heard(ConnectPoint port, Ethernet frame) {
        long arrivedNs = System.nanoTime();
        loop.run(() -> prober.heard(port, frame, arrivedNs));
    }

    private void report(Network network) {
        delays = prober.delays();
        Map<String, String> texts = new TreeMap<>();
        delays.forEach((id, delay) -> Optional.ofNullable(network.links().get(id))
                .filter(link -> delay.staysWellAbove(link.delayMs()))
                .ifPresent(link -> texts.put(id, String.format(Locale.ROOT, "link %s takes about %.0f ms, and is "
                        + "stated as %s ms; ask its carrier whether it still runs through the zones that you stated",
                        network.label(link), delay.ms(), Quantities.show(link.delayMs())))));
        texts.keySet().stream().filter(id -> !slow.contains(id)).forEach(id -> LOG.warn("{}", texts.get(id)));
        slow = texts.keySet();
        warnings = List.copyOf(texts.values());
    }

    Map<String, MeasuredDelay> delays() {
        return delays;
    }

    List<String> warnings() {
        return warnings;
    }
}
