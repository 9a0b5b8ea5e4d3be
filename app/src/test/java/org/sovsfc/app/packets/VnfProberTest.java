package org.sovsfc.app.packets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.onlab.packet.Ethernet;
import org.sovsfc.app.network.Sketch;

class VnfProberTest {
    private final Sketch sketch = new Sketch();
    private final List<Ethernet> sent = new ArrayList<>();
    private final VnfProber prober = new VnfProber((port, frame) -> sent.add(frame));

    private Set<String> deadAfter(int rounds) {
        Set<String> dead = Set.of();
        for (int round = 0; round < rounds; round++) {
            dead = prober.probe(sketch.topology(), 3);
        }
        return dead;
    }

    @Test
    void aVnfThatOnceAnsweredIsDeadAfterThreeMissesAndAliveWithTheNextAnswer() {
        sketch.host("fw", Sketch.berlin(3), "sfc.function=FW sfc.returnPort=4");
        deadAfter(1);
        prober.heard(sketch.topology(), Sketch.berlin(4));
        assertThat(deadAfter(3)).isEmpty();
        assertThat(deadAfter(1)).containsExactly("fw");
        prober.heard(sketch.topology(), Sketch.berlin(4));
        assertThat(deadAfter(1)).isEmpty();
    }

    @Test
    void aVnfThatNeverAnsweredIsDeadOnlyIfStrict() {
        sketch.host("auto", Sketch.berlin(3), "sfc.function=FW");
        sketch.host("strict", Sketch.berlin(4), "sfc.function=FW sfc.probe=strict sfc.mode=routed");
        sketch.host("off", Sketch.berlin(5), "sfc.function=FW sfc.probe=off");
        assertThat(deadAfter(10)).containsExactly("strict");
        assertThat(sent).hasSize(20).allMatch(VnfProber::isProbe);
    }
}
