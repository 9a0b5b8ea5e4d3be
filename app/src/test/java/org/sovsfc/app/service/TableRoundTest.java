package org.sovsfc.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.audit.ReportedTable;

class TableRoundTest {
    private static final List<DeviceId> DEVICES = List.of(DeviceId.deviceId("of:1"), DeviceId.deviceId("of:2"),
            DeviceId.deviceId("of:3"));

    private final List<DeviceId> asked = new ArrayList<>();
    private final CompletableFuture<ReportedTable> answer = new CompletableFuture<>();
    /** Unless a test has answered, no switch does before the last has been asked. */
    private final TableRound round = new TableRound(device -> {
        asked.add(device);
        if (asked.containsAll(DEVICES)) {
            answer.complete(ReportedTable.EMPTY);
        }
        return answer;
    }, DEVICES);

    @Test
    void promptSwitchesAreAskedOnlyWhenNeededAndOnce() {
        answer.complete(ReportedTable.EMPTY);
        round.apply(DEVICES.get(1));
        round.apply(DEVICES.get(1));
        assertThat(asked).containsExactly(DEVICES.get(1));
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void slowSwitchesAreWaitedForTogether() {
        DEVICES.forEach(round::apply);
        assertThat(asked).isEqualTo(DEVICES);
    }
}
