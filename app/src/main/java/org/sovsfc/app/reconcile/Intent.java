package org.sovsfc.app.reconcile;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.Site;
import org.sovsfc.app.network.Survey;
import org.sovsfc.app.network.Switches;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.traffic.Prefix;

/** What the switches are to do for one chain. */
@AutoValue
public abstract class Intent {
    public abstract String id();

    /** The traffic to drop unless the route takes it. */
    public abstract Optional<Ends> fenced();

    /** Whether another chain has the first claim to some of that traffic. */
    public abstract boolean outbid();

    /** The prefixes that replies may be addressed to. */
    public abstract Set<Prefix> nats();

    /** The switches at which a host that has left may turn up. */
    public abstract Set<DeviceId> roaming();

    public abstract Optional<Route> route();

    /** The zone rules that the route was chosen under. */
    public abstract List<Object> zoneRules();

    /** Whether even the fences go, once the last route has. */
    public abstract boolean withdrawing();

    public static Intent of(StoredChain chain, Site site) {
        Optional<Ends> fenced = chain.ends().filter(ends -> chain.route().isPresent() || !chain.request().failOpen());
        boolean away = chain.waiting() && fenced.stream().flatMap(ends -> ends.entries().stream())
                .anyMatch(entry -> entry.end().host() && hasLeft(entry.end(), site.switches()));
        Set<DeviceId> roaming = !away ? Set.of()
                : site.switches().all().stream().map(Survey.Switch::id).collect(Collectors.toSet());
        return new AutoValue_Intent(chain.id(), fenced, chain.outbid(), chain.nats(), roaming, chain.route(),
                chain.placement().map(Placement::zoneRules).orElse(List.of()), chain.withdrawing());
    }

    private static boolean hasLeft(End host, Switches switches) {
        return host.port().map(port -> !switches.isUp(port)
                && switches.get(port.deviceId()).filter(Survey.Switch::available).isPresent()).orElse(true);
    }
}
