package org.sovsfc.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sovsfc.api.ChainDefinition;
import org.sovsfc.api.ChainEmbedding;
import org.sovsfc.api.ChainPlacement;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.ReplanResult;
import org.sovsfc.api.SideEffects;
import org.sovsfc.app.decide.AdmissionResult;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.perimeter.Perimeter;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Rejection;

/** Describes live chains, and what requests did to them, in the API's terms. */
public final class ChainReporter {
    private ChainReporter() {
    }

    public static ChainStatus status(StoredChain chain) {
        return status(chain, List.of(), Optional.empty(), Optional.empty());
    }

    /** Whether the two have the same {@link #status}. */
    static boolean lookAlike(StoredChain one, StoredChain other) {
        return one.state() == other.state() && one.request().equals(other.request())
                && one.rejection().equals(other.rejection()) && one.placement().equals(other.placement())
                && notes(one).equals(notes(other));
    }

    public static ChainStatus detailed(StoredChain chain, Optional<Perimeter> around, TrafficCounters counters,
                                       TopologySnapshot topology) {
        List<String> notes = new ArrayList<>();
        if (chain.route().filter(Route::compact).isPresent()) {
            notes.add("its route is compact: frames with a priority tag, or with addresses that ONOS does not list, "
                    + "are dropped");
        }
        if (chain.route().filter(Route::sharesTags).isPresent()) {
            notes.add("it shares its rules beyond the ingress, so its counts there are upper bounds");
        }
        return status(chain, notes, Optional.empty(), Optional.of(ChainStatus.Activity.of(
                counters.traffic(chain, around.map(Perimeter::sideGates).orElse(List.of()), topology),
                List.copyOf(chain.history()), around.map(Perimeter::fences).map(counters::dropped))));
    }

    /** The answer to a request, with what it did to others. */
    public static List<ChainStatus> answered(AdmissionResult result, List<String> warnings, boolean dryRun) {
        List<String> notes = new ArrayList<>(warnings);
        if (dryRun) {
            notes.add("this was a dry run: nothing has changed");
        }
        // Every chain of a load would repeat the same lists.
        Optional<StoredChain> first = result.chains().stream()
                .filter(chain -> result.chains().size() == 1 || chain.placement().isPresent()).findFirst();
        SideEffects all = SideEffects.of(List.copyOf(result.moved()), result.preempted(), result.decisionMs());
        SideEffects none = SideEffects.of(List.of(), List.of(), result.decisionMs());
        return result.chains().stream().map(chain -> status(chain, notes,
                Optional.of(first.orElse(null) == chain ? all : none), Optional.empty())).collect(Collectors.toList());
    }

    public static ReplanResult replanned(AdmissionResult result, boolean dryRun, double costBefore) {
        Map<Boolean, List<String>> byWaiting = result.chains().stream().collect(Collectors.partitioningBy(
                StoredChain::waiting, Collectors.mapping(StoredChain::id, Collectors.toList())));
        return ReplanResult.of(dryRun, result.moved(), byWaiting.get(false), result.preempted(), byWaiting.get(true),
                costBefore, Math.max(0, costBefore + result.costChange()), result.decisionMs() / 1000);
    }

    private static ChainStatus status(StoredChain chain, List<String> moreNotes, Optional<SideEffects> effects,
                                      Optional<ChainStatus.Activity> activity) {
        List<String> notes = notes(chain);
        notes.addAll(moreNotes);
        return new ChainStatus(ChainDefinition.wrap(chain.request()), chain.state(),
                chain.rejection().map(why -> why.reason().name()), chain.rejection().map(Rejection::detail),
                chain.placement().map(ChainReporter::placement), List.copyOf(notes), effects, activity);
    }

    private static ChainPlacement placement(Placement at) {
        Embedding way = at.embedding();
        return ChainPlacement.of(ChainEmbedding.of(way.hosts(), way.vnfs(), copy(way.segments()), copy(way.links())),
                at.path(), at.zones(), at.latencyMs(), at.standby(), at.shares());
    }

    private static List<List<String>> copy(List<List<String>> bySegment) {
        return bySegment.stream().map(List::copyOf).collect(Collectors.toUnmodifiableList());
    }

    private static List<String> notes(StoredChain chain) {
        List<String> notes = new ArrayList<>();
        if (chain.waiting()) {
            notes.add(whileWaiting(chain));
        } else if (!chain.request().symmetric() && !chain.withdrawing()) {
            notes.add("replies are not covered: the chain is one-way unless it is symmetric");
        }
        chain.placement().filter(Placement::hasUncoveredLinks).flatMap(Placement::standby).ifPresent(standby ->
                notes.add("it has no standby for " + String.join(", ", standby.uncovered())
                        + "; one is looked for whenever the network changes"));
        if (chain.request().failOpen() && !chain.request().failsOpen()) {
            notes.add("it fails closed, since its tenant does not allow failOpen");
        }
        chain.cautions().forEach(caution -> notes.add(caution.toString()));
        if (chain.route().filter(route -> !route.blindToAddresses()).isPresent() && chain.ends().filter(ends ->
                ends.sourceMac(chain.request()).or(() -> ends.destinationMac(chain.request())).isPresent())
                .isPresent()) {
            notes.add("its fence drops what its hosts send under addresses that ONOS does not list for them, as a "
                    + "routed VNF or NAT cannot carry that; if an end is a router, set its scope to addresses");
        }
        chain.gaps().stream().reduce((earlier, later) -> later).ifPresent(gap -> notes.add("there was a gap: " + gap));
        if (!chain.stateLostAt().isEmpty()) {
            notes.add("on its last move its connections lost the state held at "
                    + String.join(", ", chain.stateLostAt()));
        }
        return notes;
    }

    private static String whileWaiting(StoredChain chain) {
        if (chain.request().failsOpen()) {
            return "it fails open: its traffic is left to the rest of the network, with no policy";
        }
        if (chain.ends().isEmpty()) {
            return "its traffic cannot be dropped until its hosts' addresses are known; name them by address to close "
                    + "that gap";
        }
        return chain.confirmed() ? "its traffic is dropped where it enters"
                : "its ingress switch has yet to confirm the rules that drop its traffic";
    }
}
