package org.sovsfc.app.switches;

import com.google.auto.value.AutoValue;

/** The properties of ONOS's flow rule manager on which the survival of rules depends. */
@AutoValue
public abstract class FlowSettings {
    public static final String COMPONENT = "org.onosproject.net.flow.impl.FlowRuleManager";

    /** The component and the property on which that of groups does. */
    public static final String GROUP_STORE = "org.onosproject.store.group.impl.DistributedGroupStore";
    public static final String ALLOW_EXTRANEOUS_GROUPS = "allowExtraneousGroups";

    public abstract boolean allowExtraneousRules();

    public abstract boolean importExtraneousRules();

    public abstract boolean purgeOnDisconnection();

    public static FlowSettings of(boolean allowExtraneousRules, boolean importExtraneousRules,
                                  boolean purgeOnDisconnection) {
        return new AutoValue_FlowSettings(allowExtraneousRules, importExtraneousRules, purgeOnDisconnection);
    }

    /** Whether ONOS copies the rules that it does not know into its store. */
    public boolean imports() {
        return allowExtraneousRules() && importExtraneousRules();
    }
}
