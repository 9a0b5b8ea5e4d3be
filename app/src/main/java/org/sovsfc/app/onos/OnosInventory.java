package org.sovsfc.app.onos;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowId;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.link.LinkService;
import org.sovsfc.app.switches.Cookies;

/** What the doctor asks ONOS about rules and links. */
public final class OnosInventory {
    private final ApplicationId app;
    private final CoreService core;
    private final FlowRuleService flows;
    private final LinkService links;

    public OnosInventory(ApplicationId app, CoreService core, FlowRuleService flows, LinkService links) {
        this.app = app;
        this.core = core;
        this.flows = flows;
        this.links = links;
    }

    public boolean isForeign(long cookie) {
        return Cookies.app(cookie) != app.id() && !Cookies.isRangeGuard(cookie);
    }

    /** Names the app behind a switch's entry, unless ONOS does not hold that rule. */
    public Function<FlowEntry, Optional<String>> owners(DeviceId device) {
        Map<FlowId, Short> held = new HashMap<>();
        flows.getFlowEntries(device).forEach(entry -> held.put(entry.id(), entry.appId()));
        return entry -> Optional.ofNullable(held.get(entry.id()))
                .map(id -> Optional.ofNullable(core.getAppId(id)).map(ApplicationId::name).orElse("app " + id));
    }

    /** Whether what the port sends may reach more than one other switch's port. */
    public boolean isShared(ConnectPoint port) {
        Set<Link> leaving = links.getEgressLinks(port);
        return leaving.stream().filter(link -> link.state() == Link.State.ACTIVE).count() > 1
                || Stream.concat(leaving.stream(), links.getIngressLinks(port).stream())
                        .anyMatch(link -> link.type() == Link.Type.INDIRECT);
    }
}
