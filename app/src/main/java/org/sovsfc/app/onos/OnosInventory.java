package org.sovsfc.app.onos;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowId;
import org.onosproject.net.flow.FlowRuleService;
import org.sovsfc.app.switches.Cookies;

/** What the doctor asks ONOS about rules. */
public final class OnosInventory {
    private final ApplicationId app;
    private final CoreService core;
    private final FlowRuleService flows;

    public OnosInventory(ApplicationId app, CoreService core, FlowRuleService flows) {
        this.app = app;
        this.core = core;
        this.flows = flows;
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
}
