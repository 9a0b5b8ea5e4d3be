package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.perimeter.Perimeters;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.RouteRules;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.Prefix;

/** One form of a chain from switch 1 to switch 2, on a route that is drawn by hand over one switch between them. */
final class DrawnChain {
    static final RuleCompiler COMPILER = new RuleCompiler(Settings.DEFAULTS.priority());
    static final List<DeviceId> SWITCHES = IntStream.rangeClosed(1, 6).mapToObj(DrawnChain::device)
            .collect(Collectors.toList());

    final DesiredRules desired;
    final Route route;
    final RouteRules rules;

    private final StoredChain chain;

    private DrawnChain(StoredChain chain) {
        this.chain = chain;
        Perimeters perimeters = new Perimeters(COMPILER);
        perimeters.put(chain.id(), Optional.of(chain));
        perimeters.replan(TopologySnapshot.EMPTY);
        desired = DesiredRules.of(chain, perimeters.of(chain, TopologySnapshot.EMPTY));
        route = chain.routes().findFirst().orElseThrow();
        rules = COMPILER.compile(route);
    }

    /**
     * The serial also gives its lane and its tag. A route over switch 5 passes a routed VNF there, and one over 6 a
     * transparent VNF, always with the same tag.
     */
    static DrawnChain of(String id, String match, int serial, int via) {
        return of(id, match, serial, via, 1);
    }

    static DrawnChain of(String id, String match, int serial, int via, int destinationPort) {
        Chain request = Chain.builder(id, "a", "b", 1).match(Match.parse(match)).build();
        Ends ends = Ends.of(request, host(1, 1), host(2, destinationPort));
        List<Hop> hops = new ArrayList<>(List.of(hop(1, 1, via, Hop.Arrival.ENDPOINT, 0)));
        if (via == 5) {
            hops.addAll(List.of(hop(via, 1, 3, Hop.Arrival.LINK, serial), hop(via, 3, 2, Hop.Arrival.ROUTED, 0)));
        } else if (via == 6) {
            hops.addAll(List.of(hop(via, 1, 3, Hop.Arrival.LINK, serial), hop(via, 3, 2, Hop.Arrival.TRANSPARENT, 99)));
        } else {
            hops.add(hop(via, 1, 2, Hop.Arrival.LINK, serial));
        }
        hops.add(hop(2, via, destinationPort, Hop.Arrival.LINK, serial));
        Route route = Route.of(serial, serial % 2, ends, via >= 5 ? List.of("FW") : List.of(), hops, List.of());
        return new DrawnChain(StoredChain.builder(request, 1).ends(Optional.of(ends)).placement(Optional.of(Placement
                .of(TopologySnapshot.EMPTY.network(), request, Embedding.of(List.of(), List.of(), List.of()), route)))
                .build());
    }

    DrawnChain suspended() {
        return new DrawnChain(chain.placedAt(Optional.empty(), Optional.empty()));
    }

    DrawnChain withdrawn() {
        return new DrawnChain(chain.placedAt(Optional.empty(), Optional.empty()).toBuilder().withdrawing(true).build());
    }

    RolloutOrder after(DrawnChain... leaving) {
        return new RolloutOrder(desired, chain.toBuilder().leaving(Stream.of(leaving).map(each -> each.route)
                .collect(Collectors.toList())).build(), Optional.empty());
    }

    List<Rule> exits() {
        return rules.exits().get(0).rules();
    }

    List<Rule> returns() {
        return rules.returns().get(0).rules();
    }

    /** The rule by which its packets leave the network. */
    Rule lastHop() {
        return rules.requestHops().get(rules.requestHops().size() - 1).get(0);
    }

    List<Rule> errorFences() {
        return desired.perimeter().fences().stream().filter(Rule::matchesIcmpType).collect(Collectors.toList());
    }

    static DeviceId device(int number) {
        return DeviceId.deviceId("of:000000000000000" + number);
    }

    private static End host(int at, int port) {
        return End.of(Optional.of(new ConnectPoint(device(at), PortNumber.portNumber(port))),
                List.of(Prefix.parse("10.0.0." + at)), Optional.of(MacAddress.valueOf(at)), OptionalInt.empty(), true);
    }

    private static Hop hop(int at, int in, int out, Hop.Arrival arrival, int serial) {
        return Hop.of(new ConnectPoint(device(at), PortNumber.portNumber(in)), PortNumber.portNumber(out), arrival,
                serial == 0 ? 0 : 2000 + serial, Optional.empty(), Optional.empty());
    }
}
