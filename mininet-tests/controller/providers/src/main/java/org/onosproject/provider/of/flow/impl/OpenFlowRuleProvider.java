package org.onosproject.provider.of.flow.impl;

/** Only a name. ONOS files settings under a class, and the lab's flow provider takes the same ones as ONOS's own. */
public final class OpenFlowRuleProvider {
    private OpenFlowRuleProvider() {
    }
}
