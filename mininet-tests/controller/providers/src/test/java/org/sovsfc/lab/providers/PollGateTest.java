package org.sovsfc.lab.providers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PollGateTest {
    private final PollGate gate = new PollGate();

    @Test
    void fivePollsAreSkippedWhileOneIsUnanswered() {
        assertThat(IntStream.range(0, 13).filter(turn -> gate.admit(turn * 5000L))).containsExactly(0, 6, 12);
        gate.answered();
        assertThat(gate.admit(65_000)).isTrue();
    }

    @Test
    void burstPausesPollsUntilTheSwitchIsCalm() {
        gate.changed(101, 0);
        assertThat(gate.admit(5000)).isFalse();
        assertThat(gate.admit(15_000)).isTrue();
    }

    @Test
    void fiftyChangesASecondAreNoBurst() {
        gate.changed(50, 0);
        gate.changed(50, 1000);
        assertThat(gate.admit(1500)).isTrue();
    }
}
