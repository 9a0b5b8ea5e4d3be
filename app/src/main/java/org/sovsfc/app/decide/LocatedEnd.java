package org.sovsfc.app.decide;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.store.Whereabouts;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Scope;
import org.sovsfc.engine.traffic.Prefix;

/** Where one end of a chain is, given what ONOS says now and what is remembered of it. */
final class LocatedEnd {
    private static final int MOST_REMEMBERED_ADDRESSES = 16;

    private final String name;
    private final Whereabouts before;
    private final Optional<End> last;
    private final TopologySnapshot topology;
    private Optional<End> end;
    private Optional<String> doubt = Optional.empty();

    /**
     * An end that has been known stays known, so that its fences stay: one that ONOS has forgotten, or that cannot be
     * told from another, is taken to be where it was last seen.
     *
     * @param matched the prefix that stands for its addresses
     * @throws InputException for a name that cannot be an endpoint, and never was
     */
    LocatedEnd(String name, Optional<Prefix> matched, Scope scope, Optional<End> last, Whereabouts before,
            TopologySnapshot topology) {
        this.name = name;
        this.before = before;
        this.last = last;
        this.topology = topology;
        this.end = last;
        try {
            topology.switches().port(name).ifPresentOrElse(this::findPort, () -> findHost(matched, scope));
        } catch (InputException e) {
            if (last.isEmpty()) {
                throw e;
            }
            doubt = Optional.of(e.getMessage());
        }
    }

    private void findPort(ConnectPoint stated) {
        End found = topology.endpoints().behind(name, follow(stated, "; if that is right, request the chain anew"));
        end = Optional.of(End.of(found.port(), found.addresses(), found.mac().or(() -> last.flatMap(End::mac)),
                found.vlan(), false));
    }

    private void findHost(Optional<Prefix> matched, Scope scope) {
        // A name hangs on a MAC address, and is lost when the host changes that.
        Optional<End> found = topology.endpoints().find(name).or(() -> last.filter(End::host).flatMap(End::mac)
                .flatMap(mac -> topology.endpoints().find(mac.toString())));
        Optional<End> seen = last.filter(known -> !known.lacksAddress(matched));
        if (seen.isEmpty() && found.map(host -> host.lacksAddress(matched)).orElse(true)) {
            awaitAddress(found.or(() -> last.filter(known -> known.port().isPresent()))
                    .or(() -> topology.endpoints().unseen(name)).or(() -> last), matched.isEmpty()
                            && scope == Scope.HOST);
            return;
        }
        if (found.flatMap(End::port).isEmpty() && seen.isPresent()) {
            end = last.map(known -> known.port().map(port -> known.at(follow(port, ""))).orElse(known));
            return;
        }
        end = found.map(host -> last.map(known -> remembering(host, known)).orElse(host))
                .filter(host -> !host.lacksAddress(matched));
        if (end.isEmpty()) {
            end = last;
            doubt = Optional.of(name + " has no address left");
        }
    }

    /** A whole host is fenced by its MAC address before ONOS knows more of it. */
    private void awaitAddress(Optional<End> host, boolean whole) {
        end = host.filter(any -> whole);
        doubt = host.flatMap(End::port).map(port -> "host \"" + name + "\" has shown ONOS no IP address yet");
    }

    private ConnectPoint follow(ConnectPoint port, String remedy) {
        return topology.switches().follow(port, before.portName()).orElseThrow(() -> new InputException(
                name + " is no longer plugged in: "
                        + topology.switches().replacement(port, before.portName().orElseThrow())
                        + remedy));
    }

    /** After a restart ONOS relearns addresses one by one. The others stay claimed until another host has them. */
    private End remembering(End host, End known) {
        if (!host.mac().equals(known.mac()) || host.addresses().equals(known.addresses())) {
            return host;
        }
        Stream<Prefix> forgotten = known.addresses().stream().filter(address -> !topology.endpoints().isTaken(address))
                .limit(MOST_REMEMBERED_ADDRESSES);
        return End.of(host.port(), Stream.concat(host.addresses().stream(), forgotten).distinct()
                .sorted(Comparator.comparing(Prefix::toString)).collect(Collectors.toList()), host.mac(), host.vlan(),
                true);
    }

    Optional<End> end() {
        return end;
    }

    /** Why no chain can start or end there now. */
    Optional<String> obstacle() {
        return doubt.or(() -> topology.endpoints().obstacle(name, end));
    }

    Whereabouts whereabouts() {
        Optional<ConnectPoint> port = end.flatMap(End::port);
        return before.at(port, port.filter(any -> doubt.isEmpty()).flatMap(topology.switches()::portName)
                        .or(() -> before.portName().filter(any -> port.equals(last.flatMap(End::port)))),
                Stream.concat(last.filter(End::host).flatMap(End::port).stream(),
                        topology.endpoints().claimedAt(name)));
    }
}
