package org.sovsfc.app.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.app.network.Sketch.berlin;
import static org.sovsfc.app.network.Sketch.paris;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.network.Sketch;
import org.sovsfc.engine.traffic.Prefix;

class HostTrackerTest {
    private static final HostId ALICE = HostId.hostId(MacAddress.valueOf(1));
    private static final HostId BOB = HostId.hostId(MacAddress.valueOf(2));
    private static final Prefix ADDRESS = Prefix.parse("10.0.0.1");
    private static final long INTERVAL_MS = 1000;

    private final RawTopology network = new Sketch().topology().rawTopology();
    private final List<RawTopology.Host> listed = new ArrayList<>(network.hosts());
    private final List<ConnectPoint> asked = new ArrayList<>();
    /** Who answers for the address, and where. */
    private final Map<ConnectPoint, HostId> answering = new HashMap<>(Map.of(paris(2), ALICE));
    private List<RawTopology.OneWayLink> arcs = network.arcs();
    private long nowMs = 100_000;
    private final HostTracker tracker = new HostTracker(() -> nowMs, (port, host, address) -> asked.add(port),
            () -> Map.of(ALICE.mac(), End.of(Optional.of(paris(2)), List.of(ADDRESS), Optional.of(ALICE.mac()),
                    OptionalInt.empty(), true)), () -> { });

    HostTrackerTest() {
        believed(ALICE);
    }

    private RawTopology.Host believed(HostId id) {
        return tracker.correct(RawTopology.of(network.switches(), arcs, listed, Optional.empty())).stream()
                .filter(host -> host.id().equals(id)).findAny().orElseThrow();
    }

    private void onosSees(HostId id, ConnectPoint port, Prefix... addresses) {
        listed.removeIf(host -> host.id().equals(id));
        listed.add(RawTopology.Host.of(id, port, List.of(addresses), Map.of()));
        tracker.heard(port, id, addresses[0], false);
        believed(id);
    }

    private void pass(long ms) {
        for (long end = nowMs + ms; nowMs < end; nowMs += HostTracker.TICK_MS) {
            tracker.tick(INTERVAL_MS);
            List.copyOf(asked).stream().filter(answering::containsKey)
                    .forEach(port -> tracker.heard(port, answering.get(port), ADDRESS, true));
            asked.clear();
        }
    }

    @Test
    void anAddressThatAChainRemembersStaysWithItsHostUntilAnotherHasIt() {
        Prefix other = Prefix.parse("10.0.0.77");
        onosSees(ALICE, paris(2), other);
        assertThat(believed(ALICE).addresses()).containsExactly(ADDRESS, other);
        onosSees(BOB, berlin(3), ADDRESS);
        assertThat(believed(ALICE).addresses()).containsExactly(other);
    }

    @Test
    void aHostThatStillAnswersAtItsPortHasNotMovedButTheOtherPortIsFenced() {
        onosSees(ALICE, berlin(3), ADDRESS);
        pass(3000);
        assertThat(believed(ALICE).port()).isEqualTo(paris(2));
        assertThat(believed(ALICE).otherPorts()).containsExactly(berlin(3));
    }

    @Test
    void aHostHasMovedOnceItAnswersAtTheNewPort() {
        answering.put(berlin(3), answering.remove(paris(2)));
        onosSees(ALICE, berlin(3), ADDRESS);
        assertThat(believed(ALICE).port()).isEqualTo(paris(2));
        pass(HostTracker.TICK_MS);
        assertThat(believed(ALICE).port()).isEqualTo(berlin(3));
    }

    @Test
    void aHostThatAnswersNowhereIsBelievedToHaveMovedUnlessThePortHasLedToASwitch() {
        answering.clear();
        arcs = List.of();
        believed(ALICE);
        onosSees(ALICE, berlin(1), ADDRESS);
        pass(3000);
        assertThat(believed(ALICE).port()).isEqualTo(paris(2));
        onosSees(ALICE, berlin(3), ADDRESS);
        pass(2000);
        assertThat(believed(ALICE).port()).isEqualTo(berlin(3));
    }

    @Test
    void aChainsHostThatMovesWithoutAWordIsLookedFor() {
        answering.put(berlin(7), answering.remove(paris(2)));
        pass(3000);
        assertThat(believed(ALICE).port()).isEqualTo(berlin(7));
    }

    @Test
    void aHostThatOnosHasRelearntWithoutAnAddressIsStillLookedFor() {
        listed.removeIf(host -> host.id().equals(ALICE));
        listed.add(RawTopology.Host.of(ALICE, paris(2), List.of(), Map.of()));
        believed(ALICE);
        answering.put(berlin(7), answering.remove(paris(2)));
        pass(3000);
        assertThat(believed(ALICE).port()).isEqualTo(berlin(7));
    }

    @Test
    void anAddressIsThatOfTheHostWhichAnnouncedItLastAndBothKeepItWhileBothAnswer() {
        answering.put(berlin(2), BOB);
        onosSees(BOB, berlin(2), ADDRESS, Prefix.parse("10.0.0.2"));
        pass(2000);
        assertThat(believed(BOB).yielded()).isEmpty();
        assertThat(believed(ALICE).yielded()).containsExactly(ADDRESS);
        assertThat(believed(ALICE).addresses()).contains(ADDRESS);
    }

    @Test
    void aNewcomerWithASilentHostsAddressIsThatHostWithAnotherMacAddress() {
        HostId renewed = HostId.hostId(MacAddress.valueOf(9));
        answering.put(paris(2), renewed);
        onosSees(renewed, paris(2), ADDRESS);
        pass(2000);
        assertThat(believed(ALICE).mac()).isEqualTo(renewed.mac());
    }
}
