package org.sovsfc.app.onos;

import java.util.Optional;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cfg.ConfigProperty;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.app.switches.FlowPolls;
import org.sovsfc.app.switches.FlowSettings;

/** The properties of ONOS's own components. Reading them asks no store. */
public final class OnosSettings {
    private static final Logger LOG = LoggerFactory.getLogger(OnosSettings.class);
    private static final String ALLOW_EXTRANEOUS_RULES = "allowExtraneousRules";

    private final ComponentConfigService properties;

    public OnosSettings(ComponentConfigService properties) {
        this.properties = properties;
    }

    /**
     * Has ONOS leave alone the rules that it does not know, as are all of them after its restart, and the groups. The
     * store takes a value only if it has none, so an operator's choice stands. It outlasts the app.
     */
    public void allowExtraneousUnlessSet() {
        properties.preSetProperty(FlowSettings.COMPONENT, ALLOW_EXTRANEOUS_RULES, "true", false);
        properties.preSetProperty(FlowSettings.GROUP_STORE, FlowSettings.ALLOW_EXTRANEOUS_GROUPS, "true", false);
    }

    public boolean keepsUnknownGroups() {
        return value(FlowSettings.GROUP_STORE, FlowSettings.ALLOW_EXTRANEOUS_GROUPS).map(String::strip)
                .map(Boolean::parseBoolean).orElse(true);
    }

    public FlowSettings flows() {
        return FlowSettings.of(flag(ALLOW_EXTRANEOUS_RULES), flag("importExtraneousRules"),
                flag("purgeOnDisconnection"));
    }

    /** The seconds between ONOS's polls of flow tables. Empty without its OpenFlow provider. */
    public Optional<Integer> pollIntervalS() {
        return value(FlowPolls.COMPONENT, FlowPolls.PROPERTY).map(String::strip)
                .filter(text -> text.matches("\\d{1,9}")).map(Integer::valueOf);
    }

    /** Slows ONOS's polls down while the app has this many rules, or lets them return to their default. */
    public void fitPollsTo(long rules) {
        pollIntervalS().ifPresent(nowS -> FlowPolls.change(nowS, rules).ifPresent(seconds -> {
            LOG.info("The chains have {} rules; setting ONOS's {} to {} s", rules, FlowPolls.PROPERTY, seconds);
            properties.setProperty(FlowPolls.COMPONENT, FlowPolls.PROPERTY, Integer.toString(seconds));
        }));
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
