package org.sovsfc.app.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.sovsfc.app.simulation.Clock;

class LoopTest {
    private final Clock clock = new Clock();
    private final AtomicBoolean timedOut = new AtomicBoolean();

    @Test
    void silenceTimesOutAfterItsDelay() {
        clock.loop().afterSilence(2000, () -> true, () -> timedOut.set(true));
        clock.pass(1999);
        assertThat(timedOut).isFalse();
        clock.pass(1);
        assertThat(timedOut).isTrue();
    }

    @Test
    void aPauseOfOurOwnIsNotSilence() {
        Loop loop = clock.loop();
        loop.afterSilence(2000, () -> true, () -> timedOut.set(true));
        clock.stall(loop, 5000);
        clock.pass(6000);
        assertThat(timedOut).isFalse();
        clock.pass(1000);
        assertThat(timedOut).isTrue();
    }
}
