package org.sovsfc.app.openflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sovsfc.app.simulation.Clock;

class ReadPacerTest {
    private final Clock clock = new Clock();
    private final ReadPacer pacer = new ReadPacer(clock.loop());

    /** How long each of so many tables waits, when all are asked for after a quiet minute. */
    private List<Long> waitsMs(int tables, long rules) {
        clock.pass(60_000);
        long askedMs = clock.nowMs();
        List<Long> waitsMs = new ArrayList<>();
        for (int i = 0; i < tables; i++) {
            pacer.inTurn(rules, () -> waitsMs.add(clock.nowMs() - askedMs));
        }
        clock.pass(600_000);
        return waitsMs;
    }

    @Test
    void aSmallNetworkIsReadAtOnce() {
        assertThat(waitsMs(37, 200)).hasSize(37).containsOnly(0L);
    }

    @Test
    void largeTablesTakeTurnsOnceTheSavedTimeIsUsed() {
        assertThat(waitsMs(6, 8000)).containsExactly(0L, 0L, 0L, 1000L, 3000L, 5000L);
    }

    @Test
    void noTableWaitsLongerThanAMinute() {
        assertThat(waitsMs(4, 200_000)).containsExactly(0L, 45_000L, 60_000L, 60_000L);
    }
}
