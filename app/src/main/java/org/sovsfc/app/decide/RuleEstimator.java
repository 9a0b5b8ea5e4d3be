package org.sovsfc.app.decide;

import com.google.auto.value.AutoValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.perimeter.Perimeters;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.store.Whereabouts;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.PortRange;

/**
 * Says about how many rules a chain needs once it runs, in far less time than making them takes. It makes the fences of
 * one chain of each shape, and multiplies by the blocks of the port ranges. A chain without a route is taken to get a
 * compact one, as chains do when there are enough of them for memory to matter.
 */
final class RuleEstimator {
    /** A fence and a gate. */
    static final int LEAST_RULES = 2;
    /** For each block of ports of a chain whose ends are unknown: what two hosts with both IP versions will need. */
    private static final int RULES_OF_UNKNOWN_ENDS = 8;
    /** Of a route that is yet to be found. */
    private static final int USUAL_HOPS = 6;
    private static final int USUAL_PROTECTED_HOPS = 20;
    /** One that forwards a tag, and one that guards it. */
    private static final int HOP_RULES = 2;
    /** How ports look in a fragment, whose fences all chains between the same ends share. */
    private static final PortRange NO_PORT = PortRange.of(0, 0);
    private static final PortRange ONE_PORT = PortRange.of(1, 1);

    private final RuleCompiler compiler;
    private final Map<Shape, Sample> samples = new HashMap<>();

    RuleEstimator(RuleCompiler compiler) {
        this.compiler = compiler;
    }

    Estimate of(StoredChain chain, TopologySnapshot topology) {
        Match match = chain.request().match();
        int blocks = match.sport().blocks().size() * match.dport().blocks().size();
        int directions = chain.request().symmetric() ? 2 : 1;
        if (chain.ends().isEmpty()) {
            return new Estimate(RULES_OF_UNKNOWN_ENDS * blocks * directions, Optional.empty(), 0);
        }
        Ends ends = chain.ends().get();
        List<Flow> flows = ends.requests();
        Shape shape = new AutoValue_RuleEstimator_Shape(flows.size(),
                flows.stream().filter(flow -> flow.src().ipv6()).count(), match.proto().isPresent(), hasPorts(match),
                ends.symmetric(), chain.nats().size(),
                shape(ends.source(), ends.sourceMac(chain.request()).isPresent(), chain.sourceWhereabouts(), topology),
                shape(ends.destination(), ends.destinationMac(chain.request()).isPresent(),
                        chain.destinationWhereabouts(), topology));
        Sample sample = samples.computeIfAbsent(shape, key -> sample(chain, topology));
        Optional<Route> route = chain.route();
        int exits = (int) route.stream().flatMap(Route::hops).filter(hop -> hop.arrival() == Hop.Arrival.ROUTED)
                .count();
        int gates = flows.size() * directions + (route.isPresent() && !chain.compact() ? sample.own : 0);
        int ownHops = route.map(each -> each.sharesTags() ? 0 : (int) each.hops().count())
                .orElse(chain.request().protection() != Protection.NONE ? directions * USUAL_PROTECTED_HOPS
                        : ends.symmetric() ? directions * USUAL_HOPS : 0);
        return new Estimate(blocks * (sample.own + gates + LEAST_RULES * exits * flows.size()) + ownHops * HOP_RULES,
                Optional.of(withPorts(ends, NO_PORT)), sample.shared);
    }

    private static EndShape shape(End end, boolean byMac, Whereabouts seen, TopologySnapshot topology) {
        boolean left = end.port().map(port -> !topology.switches().isUp(port) && topology.switches()
                .get(port.deviceId()).filter(RawTopology.Switch::available).isPresent()).orElse(true);
        return new AutoValue_RuleEstimator_EndShape(end.addresses().size(), byMac, end.port().isPresent(),
                seen.otherPorts().size(), end.host() && left ? topology.switches().all().size() : 0);
    }

    private Sample sample(StoredChain chain, TopologySnapshot topology) {
        Set<Rule.Key> own = fences(chain, ONE_PORT, topology);
        int all = own.size();
        own.removeAll(fences(chain, NO_PORT, topology));
        return new Sample(own.size(), all - own.size());
    }

    private Set<Rule.Key> fences(StoredChain chain, PortRange ports, TopologySnapshot topology) {
        StoredChain waiting = StoredChain.builder(chain.request().toBuilder().failOpen(false).build(), 0)
                .ends(chain.ends().map(ends -> withPorts(ends, ports))).nats(chain.nats())
                .sourceWhereabouts(chain.sourceWhereabouts()).destinationWhereabouts(chain.destinationWhereabouts())
                .build();
        Perimeters alone = new Perimeters(compiler);
        alone.put(waiting.id(), Optional.of(waiting));
        alone.replan(topology);
        return alone.of(waiting, topology).fences().stream().map(Rule::key).collect(Collectors.toSet());
    }

    private static boolean hasPorts(Match match) {
        return !match.sport().equals(PortRange.ANY) || !match.dport().equals(PortRange.ANY);
    }

    private static Ends withPorts(Ends ends, PortRange ports) {
        return !hasPorts(ends.match()) ? ends : Ends.of(ends.source(), ends.destination(),
                ends.match().toBuilder().sport(ports).dport(ports).build(), ends.symmetric());
    }

    /** The rules of one chain. */
    static final class Estimate {
        final int own;
        /** The same for all chains that differ only in their port numbers. */
        final Optional<Ends> family;
        /** What a family needs once, however many chains it has. */
        final int shared;

        private Estimate(int own, Optional<Ends> family, int shared) {
            this.own = own;
            this.family = family;
            this.shared = shared;
        }
    }

    /** The fences of a chain with one port number. */
    private static final class Sample {
        private final int own;
        private final int shared;

        Sample(int own, int shared) {
            this.own = own;
            this.shared = shared;
        }
    }

    /** What the number of those depends on. */
    @AutoValue
    abstract static class Shape {
        abstract int flows();

        abstract long ipv6Flows();

        abstract boolean hasProtocol();

        abstract boolean hasPorts();

        abstract boolean symmetric();

        abstract int nats();

        abstract EndShape source();

        abstract EndShape destination();
    }

    /** The same of one end. */
    @AutoValue
    abstract static class EndShape {
        abstract int addresses();

        abstract boolean byMac();

        abstract boolean located();

        abstract int otherPorts();

        /** A host that has left its port is fenced at every switch. */
        abstract int fencedSwitches();
    }
}
