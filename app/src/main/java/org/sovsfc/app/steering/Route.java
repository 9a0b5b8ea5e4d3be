package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.app.network.Site;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Stage;

/** An embedding in ports and tags. It holds all that its rules depend on, so they can be made with no topology. */
@AutoValue
public abstract class Route {
    /** Tells the routes of one chain apart. */
    public abstract int serial();

    /** Which of two priorities its header-matching rules take, 0 or 1: not that of the route that it replaces. */
    public abstract int lane();

    public abstract Ends ends();

    public abstract List<String> functions();

    public abstract List<Hop> requests();

    /** Empty unless the chain is symmetric. */
    public abstract List<Hop> replies();

    public static Route of(int serial, int lane, Ends ends, List<String> functions, List<Hop> requests,
                           List<Hop> replies) {
        return new AutoValue_Route(serial, lane, ends, List.copyOf(functions), List.copyOf(requests),
                List.copyOf(replies));
    }

    /** Lays out an embedding on the site's ports. The route has no tags yet. */
    public static Route lay(Site site, Chain chain, Ends ends, Embedding embedding) {
        return of(0, 0, ends, chain.stages().stream().map(Stage::function).collect(Collectors.toList()),
                new Walk(site, embedding, false).between(ends.source(), ends.destination()),
                ends.symmetric() ? new Walk(site, embedding, true).between(ends.destination(), ends.source())
                        : List.of());
    }

    /** The route as {@link #lay} gave it. */
    public Route bare() {
        return retagged(0, 0, hop -> hop.withTag(0));
    }

    /** Whether frames get a MAC address of the far end back after a routed VNF has taken it away. */
    public boolean addressable() {
        return Stream.of(requests(), replies()).allMatch(hops -> hops.stream().noneMatch(hop -> hop.mac().isPresent())
                || hops.get(hops.size() - 1).mac().isPresent());
    }

    public Stream<Hop> hops() {
        return Stream.concat(requests().stream(), replies().stream());
    }

    Route retagged(int serial, int lane, UnaryOperator<Hop> retag) {
        return of(serial, lane, ends(), functions(), requests().stream().map(retag).collect(Collectors.toList()),
                replies().stream().map(retag).collect(Collectors.toList()));
    }
}
