package org.sovsfc.app.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LinkDamperTest {
    private static final List<RawTopology.OneWayLink> UP =
            List.of(RawTopology.OneWayLink.of(Sketch.paris(1), Sketch.berlin(1), Map.of()));

    private final LinkDamper damper = new LinkDamper();

    private List<RawTopology.OneWayLink> steady(List<RawTopology.OneWayLink> arcs, long atMs) {
        return damper.steady(RawTopology.of(List.of(), arcs, List.of(), Optional.empty()), atMs);
    }

    /** Whether the link may be used as soon as it is back. */
    private boolean flap(long atMs) {
        steady(UP, atMs);
        steady(List.of(), atMs + 1);
        return !steady(UP, atMs + 2).isEmpty();
    }

    @Test
    void aLinkReturnsAtOnceFromOneFailureAndEverLaterFromMore() {
        assertThat(flap(0)).isTrue();
        assertThat(flap(100)).isFalse();
        assertThat(damper.nextReleaseMs(102)).hasValue(1102);
        assertThat(flap(200)).isFalse();
        assertThat(steady(UP, 2201)).isEmpty();
        assertThat(steady(UP, 2202)).isEqualTo(UP);
    }

    @Test
    void oldFailuresAreForgotten() {
        flap(0);
        flap(100);
        assertThat(flap(20_000)).isTrue();
    }
}
