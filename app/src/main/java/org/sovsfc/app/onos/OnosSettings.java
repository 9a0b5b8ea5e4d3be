package org.sovsfc.app.onos;

import java.util.Optional;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cfg.ConfigProperty;
import org.sovsfc.app.switches.FlowSettings;

/** The properties of ONOS's own components. Reading them asks no store. */
public final class OnosSettings {
    private static final String ALLOW_EXTRANEOUS_RULES = "allowExtraneousRules";

    private final ComponentConfigService properties;

    public OnosSettings(ComponentConfigService properties) {
        this.properties = properties;
    }

    /**
     * Has ONOS leave alone the rules that it does not know, as are all of them after its restart. The store takes the
     * value only if it has none, so an operator's choice stands. It outlasts the app.
     */
    public void allowExtraneousRulesUnlessSet() {
        properties.preSetProperty(FlowSettings.COMPONENT, ALLOW_EXTRANEOUS_RULES, "true", false);
    }

    public FlowSettings flows() {
        return FlowSettings.of(flag(ALLOW_EXTRANEOUS_RULES), flag("importExtraneousRules"),
                flag("purgeOnDisconnection"));
    }

    /** Empty if the component is not running. */
    public Optional<String> value(String component, String name) {
        return Optional.ofNullable(properties.getProperties(component)).flatMap(all -> all.stream()
                .filter(property -> property.name().equals(name)).findFirst()).map(ConfigProperty::value);
    }

    private boolean flag(String name) {
        return value(FlowSettings.COMPONENT, name).map(String::strip).map(Boolean::parseBoolean).orElse(false);
    }
}
