package org.sovsfc.app.store;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.HistoryEntry;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.Route;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.traffic.Prefix;

/** Everything that is kept about one chain. */
@AutoValue
public abstract class StoredChain {
    private static final int HISTORY_LENGTH = 32;
    private static final int MOST_GAPS = 16;

    /** As the operator asked for it. */
    public abstract Chain request();

    /** Its place in the order of requests. */
    public abstract long arrival();

    /** Its traffic as last known; absent while that is unknown. */
    public abstract Optional<Ends> ends();

    public abstract Whereabouts sourceWhereabouts();

    public abstract Whereabouts destinationWhereabouts();

    /** Whether its traffic has come to equal or cross that of a chain which goes first. */
    public abstract boolean outbid();

    public abstract Optional<Placement> placement();

    /** Whether the switches have confirmed its rules: its route's, or without one its fences. */
    public abstract boolean confirmed();

    /** Earlier routes that may still be on the switches. They keep their tags until they are not. */
    public abstract List<Route> leaving();

    /** The serials of those that no rule sends traffic into any more, so that a new leader need not close them. */
    public abstract Set<Integer> closed();

    /** By serial, the request that each of them last served. Release 1.0 did not keep that. */
    public abstract Map<Integer, Chain> served();

    /** Why it has no placement. */
    public abstract Optional<Rejection> rejection();

    /** The last embedding that the switches confirmed. */
    public abstract Optional<Embedding> lastRan();

    /** The prefixes that its source has been translated to. */
    public abstract Set<Prefix> nats();

    public abstract boolean withdrawing();

    /** The latest changes, oldest first. */
    public abstract List<HistoryEntry> history();

    /** The VNFs that it left at its last change, and with them the state of its connections. */
    public abstract List<String> stateLostAt();

    /** Whether its last change took it back to where it ran, since a switch failed its new form. */
    public abstract boolean rolledBack();

    /** The latest times in which its fences were missing, oldest first. */
    public abstract List<Gap> gaps();

    /** They follow from the other chains, and are not stored. */
    public abstract List<OverlapWarning> cautions();

    public String id() {
        return request().id();
    }

    public ChainState state() {
        if (withdrawing()) {
            return ChainState.WITHDRAWING;
        }
        if (placement().isPresent()) {
            return confirmed() ? ChainState.ACTIVE : ChainState.INSTALLING;
        }
        return lastRan().isPresent() ? ChainState.SUSPENDED : ChainState.REJECTED;
    }

    public String lastCause() {
        return history().isEmpty() ? "" : history().get(history().size() - 1).cause();
    }

    public boolean waiting() {
        return placement().isEmpty() && !withdrawing();
    }

    /** The traffic to drop unless its route takes it. */
    public Optional<Ends> fenced() {
        return ends().filter(ends -> placement().isPresent() || !request().failsOpen());
    }

    public Optional<Route> route() {
        return placement().map(Placement::route);
    }

    /** Whether it has a route that is {@link Route#compact}. */
    public boolean compact() {
        return route().filter(Route::compact).isPresent();
    }

    /** Its own route and the leaving ones. */
    public Stream<Route> routes() {
        return Stream.concat(leaving().stream(), route().stream());
    }

    /** The request that a leaving route last served, as far as that is known. */
    public Chain servedBy(Route route) {
        return served().getOrDefault(route.serial(), request());
    }

    /** The same with another placement or none; the route that it had becomes a leaving one. */
    public StoredChain placedAt(Optional<Placement> next, Optional<Rejection> why) {
        Optional<Route> route = next.map(Placement::route);
        Set<Prefix> translated = new LinkedHashSet<>(nats());
        route.ifPresent(each -> each.replies().forEach(hop -> hop.nat().ifPresent(translated::add)));
        Map<Integer, Chain> requests = new HashMap<>(served());
        placement().ifPresent(at -> requests.put(at.route().serial(), at.request()));
        return toBuilder().placement(next).rejection(why).nats(translated).served(requests)
                .confirmed(confirmed() && route.equals(route())).build()
                .withLeaving(routes().filter(each -> !route.equals(Optional.of(each))), closed()::contains);
    }

    /** The same once a leaving route has been closed. */
    public StoredChain withClosed(int serial) {
        return withLeaving(leaving().stream(), each -> each == serial || closed().contains(each));
    }

    /** The same once a leaving route is off the switches. */
    public StoredChain without(int serial) {
        return withLeaving(leaving().stream().filter(route -> route.serial() != serial), closed()::contains);
    }

    private StoredChain withLeaving(Stream<Route> routes, Predicate<Integer> isClosed) {
        List<Route> left = routes.collect(Collectors.toList());
        return toBuilder().leaving(left).closed(left.stream().map(Route::serial).filter(isClosed)
                .collect(Collectors.toSet())).served(left.stream()
                .collect(Collectors.toUnmodifiableMap(Route::serial, this::servedBy))).build();
    }

    /** The same with a line of history for how it stands now. */
    public StoredChain noted(long timeMs, String cause) {
        List<HistoryEntry> lines = new ArrayList<>(history());
        lines.add(HistoryEntry.of(Instant.ofEpochMilli(timeMs), state(), cause, placement().map(at -> at.embedding()
                .vnfs()).orElse(List.of()),
                placement().map(Placement::path).orElse(List.of()),
                placement().map(Placement::zones).orElse(List.of())));
        return toBuilder().history(List.copyOf(lines.subList(Math.max(0, lines.size() - HISTORY_LENGTH), lines.size())))
                .stateLostAt(List.of()).rolledBack(false).build();
    }

    /** The same once the switches have confirmed it. The history's last line learns that the install succeeded. */
    public StoredChain asConfirmed() {
        List<HistoryEntry> lines = new ArrayList<>(history());
        int last = lines.size() - 1;
        if (placement().isPresent() && last >= 0 && lines.get(last).state() == ChainState.INSTALLING) {
            HistoryEntry line = lines.get(last);
            lines.set(last, HistoryEntry.of(line.time(), ChainState.ACTIVE, line.cause(), line.vnfs(), line.path(),
                    line.zones()));
        }
        return toBuilder().confirmed(true).history(lines)
                .lastRan(placement().map(Placement::embedding).or(this::lastRan)).build();
    }

    /** The same with a gap that has begun, after the given time, the start of its history and any earlier gap. */
    public StoredChain withGap(String at, long afterMs) {
        List<Gap> all = new ArrayList<>(gaps());
        all.add(Gap.of(at, Stream.concat(history().stream().limit(1).map(line -> line.time().toEpochMilli()),
                gaps().stream().flatMap(gap -> gap.untilMs().stream())).reduce(afterMs, Math::max), Optional.empty()));
        return toBuilder().gaps(List.copyOf(all.subList(Math.max(0, all.size() - MOST_GAPS), all.size()))).build();
    }

    public StoredChain withGapsClosed(Predicate<Gap> which, long timeMs) {
        return toBuilder().gaps(gaps().stream().map(gap -> which.test(gap)
                ? Gap.of(gap.at(), gap.afterMs(), Optional.of(timeMs)) : gap).collect(Collectors.toList())).build();
    }

    public abstract Builder toBuilder();

    public static Builder builder(Chain request, long arrival) {
        return new AutoValue_StoredChain.Builder().request(request).arrival(arrival).outbid(false).confirmed(false)
                .leaving(List.of()).closed(Set.of()).served(Map.of()).nats(Set.of()).withdrawing(false)
                .history(List.of()).gaps(List.of()).cautions(List.of()).stateLostAt(List.of()).rolledBack(false)
                .sourceWhereabouts(Whereabouts.NONE).destinationWhereabouts(Whereabouts.NONE);
    }

    /** Builds a stored chain. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder request(Chain request);

        public abstract Builder arrival(long arrival);

        public abstract Builder ends(Optional<Ends> ends);

        public abstract Builder sourceWhereabouts(Whereabouts whereabouts);

        public abstract Builder destinationWhereabouts(Whereabouts whereabouts);

        public abstract Builder gaps(List<Gap> gaps);

        public abstract Builder cautions(List<OverlapWarning> cautions);

        public abstract Builder outbid(boolean outbid);

        public abstract Builder placement(Optional<Placement> placement);

        public abstract Builder confirmed(boolean confirmed);

        public abstract Builder leaving(List<Route> routes);

        public abstract Builder closed(Set<Integer> serials);

        public abstract Builder served(Map<Integer, Chain> requests);

        public abstract Builder rejection(Optional<Rejection> rejection);

        public abstract Builder lastRan(Optional<Embedding> embedding);

        public abstract Builder nats(Set<Prefix> prefixes);

        public abstract Builder withdrawing(boolean withdrawing);

        public abstract Builder history(List<HistoryEntry> history);

        public abstract Builder stateLostAt(List<String> vnfs);

        public abstract Builder rolledBack(boolean rolledBack);

        public abstract StoredChain build();
    }
}
