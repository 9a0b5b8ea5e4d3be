package org.sovsfc.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficSelector;
import org.sovsfc.app.steering.Rule;

class MacFenceWarningsTest {
    private static final Rule BY_MAC = fence(ipv4().matchEthSrc(MacAddress.valueOf(1)));
    private static final Rule BY_ADDRESS = fence(ipv4());
    private static final Rule ERRORS = fence(ipv4().matchEthSrc(MacAddress.valueOf(1)).matchIcmpType((byte) 3));
    private static final Map<String, List<Rule>> FENCES = Map.of("c", List.of(BY_MAC, BY_ADDRESS, ERRORS));

    private final Map<Rule, Long> counters = new HashMap<>(Map.of(BY_MAC, 0L, BY_ADDRESS, 9L, ERRORS, 9L));
    private final List<String> log = new ArrayList<>();
    private final MacFenceWarnings watch = new MacFenceWarnings(counters::get, log::add);

    private static TrafficSelector.Builder ipv4() {
        return DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_IPV4);
    }

    private static Rule fence(TrafficSelector.Builder selector) {
        return Rule.of(DeviceId.deviceId("of:1"), 1, selector.build(), DefaultTrafficTreatment.emptyTreatment());
    }

    private List<String> warningsAt(long nowMs, long droppedByMac) {
        counters.put(BY_MAC, droppedByMac);
        watch.update(FENCES, nowMs);
        return watch.warnings();
    }

    @Test
    void aChainsOwnPacketsAndErrorsAreNoCauseForAWarning() {
        assertThat(warningsAt(0, 0)).isEmpty();
    }

    @Test
    void aWarningLastsWhileTheDropsGoOnAndIsLoggedOnce() {
        assertThat(warningsAt(0, 1)).singleElement().asString().contains("chain-update --from-scope addresses c");
        assertThat(warningsAt(MacFenceWarnings.RECENT_MS, 2)).isEqualTo(log).hasSize(1);
        assertThat(warningsAt(2 * MacFenceWarnings.RECENT_MS, 2)).isEmpty();
    }

    @Test
    void unchangedFencesAreNotLookedThroughAgain() {
        List<Rule> fences = new ArrayList<>(List.of(BY_MAC));
        watch.update(Map.of("c", fences), 0);
        fences.clear();
        counters.put(BY_MAC, 1L);
        watch.update(Map.of("c", fences), 1);
        assertThat(watch.warnings()).hasSize(1);
    }

    @Test
    void aWarningGoesWithTheFence() {
        warningsAt(0, 1);
        watch.update(Map.of("c", List.of(BY_ADDRESS)), 1);
        assertThat(watch.warnings()).isEmpty();
    }
}
