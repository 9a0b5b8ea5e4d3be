package org.sovsfc.app.onos;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;

class FlowStoreTakeoverTest {
    @ParameterizedTest
    @CsvSource({
        "7, true, false, ADDED, FAILED", "7, true, false, PENDING_ADD, FAILED", "7, true, true, FAILED, ADDED",
        "7, true, true, PENDING_ADD, PENDING_ADD", "7, true, false, PENDING_REMOVE, PENDING_REMOVE",
        "7, false, false, ADDED, ADDED", "8, true, false, ADDED, ADDED"})
    void onlyTheAppsForwardingRulesAreHeldBackAndOnlyUntilTheyAreSeen(int owner, boolean forwards, boolean seen,
                                                                      FlowEntryState before, FlowEntryState after) {
        DefaultFlowEntry entry = new DefaultFlowEntry(DefaultFlowRule.builder().forDevice(DeviceId.deviceId("of:1"))
                .fromApp(new DefaultApplicationId(owner, "app")).withPriority(1).makePermanent()
                .withSelector(DefaultTrafficSelector.emptySelector())
                .withTreatment(forwards ? DefaultTrafficTreatment.builder().setOutput(PortNumber.portNumber(1)).build()
                        : DefaultTrafficTreatment.emptyTreatment()).build(), before);
        FlowStoreTakeover.review(entry, (short) 7, entry.lastSeen() + (seen ? 0 : 1));
        assertThat(entry.state()).isEqualTo(after);
    }
}
