package org.sovsfc.app.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.online.Admission;

/** Adds up what chains have booked. While the network stays the same, it looks only at the chains that changed. */
public final class LoadTracker {
    private Optional<Books> kept = Optional.empty();
    private boolean asked;

    public synchronized BookedLoad at(StateSnapshot snapshot) {
        asked = true;
        Books books = kept.filter(each -> each.holdFor(snapshot.topology()))
                .orElseGet(() -> new Books(snapshot.topology()));
        // Books that a fault left half done must not be used again.
        kept = Optional.empty();
        BookedLoad load = books.update(snapshot.chains());
        kept = Optional.of(books);
        return load;
    }

    /** Frees its memory unless it was asked since the last time. */
    public synchronized void tidy() {
        kept = kept.filter(any -> asked);
        asked = false;
    }

    /** The bookings in one network. */
    private static final class Books {
        private final Network network;
        private final Set<String> zones;
        private final Admission admission;
        private final Map<String, List<String>> warnings = new TreeMap<>();
        /** Kept for each VNF until its own chains change, since one with no limit takes a pass over all chains. */
        private final Map<String, Double> portMbps = new HashMap<>();
        private List<StoredChain> seen = List.of();
        private BookedLoad load;

        Books(TopologySnapshot topology) {
            network = topology.network();
            zones = topology.vocabulary().zoneNames();
            admission = new Admission(network);
            load = sum();
        }

        boolean holdFor(TopologySnapshot topology) {
            return network.equals(topology.network()) && zones.equals(topology.vocabulary().zoneNames());
        }

        BookedLoad update(List<StoredChain> chains) {
            if (chains != seen) {
                ChainDiff.between(seen, chains, (id, before, now) -> {
                    rebook(id, before.flatMap(StoredChain::placement), now.flatMap(StoredChain::placement));
                    warnings.compute(id, (any, old) -> now.map(this::warningsOf).filter(all -> !all.isEmpty())
                            .orElse(null));
                });
                seen = chains;
                load = sum();
            }
            return load;
        }

        private void rebook(String id, Optional<Placement> before, Optional<Placement> now) {
            if (!before.equals(now)) {
                before.ifPresent(at -> at.embedding().allVnfs().forEach(portMbps::remove));
                now.ifPresent(at -> at.embedding().allVnfs().forEach(portMbps::remove));
                now.filter(at -> at.isSoundIn(network))
                        .ifPresentOrElse(at -> admission.book(at.chain(), at.embedding()), () -> admission.release(id));
            }
        }

        private List<String> warningsOf(StoredChain chain) {
            return LiveScenario.zonesOf(chain.request()).stream().filter(zone -> !zones.contains(zone))
                    .map(zone -> "chain " + chain.id() + " names the zone " + zone + ", which nothing defines now")
                    .collect(Collectors.toList());
        }

        private BookedLoad sum() {
            Map<String, List<Double>> linkMbps = new HashMap<>();
            network.links().forEach((id, link) ->
                    linkMbps.put(id, List.of(admission.usedMbps(id, link.a()), admission.usedMbps(id, link.b()))));
            Map<String, List<Double>> standbyMbps = new HashMap<>();
            network.links().forEach((id, link) -> standbyMbps.put(id,
                    List.of(admission.standbyMbps(id, link.a()), admission.standbyMbps(id, link.b()))));
            Map<String, Double> cpu = new HashMap<>();
            for (String vnf : network.vnfs().keySet()) {
                cpu.put(vnf, admission.usedCpu(vnf));
                portMbps.computeIfAbsent(vnf, admission::usedPortMbps);
            }
            Map<Map.Entry<String, String>, Double> resources = new HashMap<>();
            network.vnfs().forEach((id, vnf) -> network.resourcesOf(vnf).keySet()
                    .forEach(name -> resources.put(Map.entry(id, name), admission.usedResource(id, name))));
            return BookedLoad.of(linkMbps, standbyMbps, cpu, portMbps, resources,
                    warnings.values().stream().flatMap(List::stream).collect(Collectors.toList()));
        }
    }
}
