package org.sovsfc.app.probes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onlab.packet.Ethernet;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.simulation.Square;

/** The prober on the square, with links and a control channel that the test can delay, mute and freeze. */
class LinkProberTest {
    private static final long INTERVAL_MS = 250;

    private final Square square = new Square();
    private final TopologySnapshot topology = square.rig.decider().topology();
    private final ConnectPoint toBerlin = new ConnectPoint(square.world.id("paris"),
            square.world.port("paris", "paris-berlin"));
    private final String link = topology.wires().values().stream().filter(wire -> wire.a().equals(toBerlin))
            .findAny().orElseThrow().id();
    private final NavigableMap<Long, List<Runnable>> arrivals = new TreeMap<>();
    private final LinkProber prober = new LinkProber(this::send, () -> this.nowMs * 1_000_000);
    private final Set<ConnectPoint> muted = new HashSet<>();
    private long nowMs;
    private long controlMs = 1;
    private long linkMs = 5;
    private long frozenToMs;
    private int sent;

    private void send(ConnectPoint out, Ethernet frame) {
        sent++;
        boolean echo = out.port().equals(PortNumber.TABLE);
        ConnectPoint at = echo ? out : topology.segment(out).stream().filter(port -> !port.equals(out)).findAny()
                .orElseThrow();
        if (!muted.contains(out)) {
            arrivals.computeIfAbsent(Math.max(frozenToMs, nowMs + controlMs + (out.equals(toBerlin) ? linkMs : 0)),
                    time -> new ArrayList<>()).add(() -> prober.heard(at, frame, nowMs * 1_000_000));
        }
    }

    /** Returns for how long the link was silent. */
    private long pass(long durationMs) {
        long silentMs = 0;
        for (long endMs = nowMs + durationMs; nowMs < endMs; nowMs++) {
            Optional.ofNullable(arrivals.remove(nowMs)).ifPresent(due -> due.forEach(Runnable::run));
            if (nowMs % LinkProber.TICK_MS == 0) {
                Set<String> silent = prober.tick(topology, link::equals, INTERVAL_MS);
                assertThat(silent).isSubsetOf(link);
                silentMs += silent.size() * LinkProber.TICK_MS;
            }
        }
        return silentMs;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 60, 120, 180, 240})
    void aLinkThatIsMutedOneWayIsSilentSoonAndReturnsOnlyWhenItHasAnsweredForAWhile(int phaseMs) {
        assertThat(pass(3000 + phaseMs)).isZero();
        muted.add(toBerlin);
        assertThat(pass(650)).isPositive();
        assertThat(pass(1000)).isEqualTo(1000);
        muted.clear();
        assertThat(pass(5000)).isBetween(1500L, 2500L);
    }

    @Test
    void aFrozenOrSlowControllerCondemnsNoLink() {
        pass(3000);
        frozenToMs = nowMs + 5000;
        assertThat(pass(8000)).isZero();
        controlMs = 900;
        assertThat(pass(20_000)).isZero();
    }

    @Test
    void aSwitchThatHandsUpNothingCondemnsNoLink() {
        pass(3000);
        muted.addAll(List.of(toBerlin, new ConnectPoint(square.world.id("berlin"), PortNumber.TABLE)));
        assertThat(pass(10_000)).isZero();
    }

    @Test
    void aLinkThatNeverPassedAProbeIsNotJudged() {
        muted.addAll(topology.segment(toBerlin));
        assertThat(pass(10_000)).isZero();
    }

    @Test
    void theDelayLeavesOutTheControlChannelAndAWarningTakesAWholeWindow() {
        controlMs = 3;
        pass(10_000);
        assertThat(prober.delays().get(link).ms()).isEqualTo(5);
        assertThat(sent / 10).as("frames a second for four links, one of them in use").isLessThan(20);
        linkMs = 12;
        pass(2000);
        assertThat(prober.delays().get(link).staysWellAbove(5)).isFalse();
        assertThat(pass(3000)).isZero();
        assertThat(prober.delays().get(link).staysWellAbove(5)).isTrue();
    }
}
