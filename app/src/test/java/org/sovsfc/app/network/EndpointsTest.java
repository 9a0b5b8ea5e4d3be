package org.sovsfc.app.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onosproject.net.HostId;
import org.sovsfc.engine.traffic.Prefix;

class EndpointsTest {
    private final Sketch sketch = new Sketch();

    private End find(String name) {
        return sketch.topology().endpoints().find(name).orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"alice", "ALICE", "00:00:00:00:00:01/None", "00:00:00:00:00:01", "Paris"})
    void aHostHasManyNames(String name) {
        assertThat(find(name).port()).contains(Sketch.paris(2));
        assertThat(find(name).addresses()).hasSize(2);
    }

    @Test
    void anAddressClaimsThatAddressAlone() {
        assertThat(find("FD00:0::1").addresses()).containsExactly(Prefix.parse("fd00::1"));
    }

    @Test
    void aSwitchPortStandsForAllThatIsBehindIt() {
        assertThat(find("paris/2").host()).isFalse();
        assertThat(find("of:0000000000000001/2").addresses()).isEmpty();
    }

    @Test
    void whatCannotBeAnEndpointIsAnError() {
        sketch.host("carol", Sketch.paris(3), "", "10.0.0.3");
        assertThatThrownBy(() -> find("Paris")).hasMessageContaining("alice or carol");
        assertThatThrownBy(() -> find("Paris/1")).hasMessageContaining("port of a link");
        assertThatThrownBy(() -> find("10.0.0.0/24")).hasMessageContaining("is a subnet");
    }

    @Test
    void anUnseenHostHasTheMacAddressOfItsIdOrOfItsGivenName() {
        HostId carol = HostId.hostId("02:00:00:00:00:0C/7");
        Endpoints endpoints = new TopologySnapshot(sketch.topology().rawTopology()
                .withHostNames(Map.of(carol, "Carol")), NetworkNotes.NONE)
                .endpoints();
        End end = End.of(Optional.empty(), List.of(), Optional.of(carol.mac()), OptionalInt.of(7), true);
        assertThat(endpoints.unseen("carol")).contains(end);
        assertThat(endpoints.unseen("02:00:00:00:00:0c/7")).contains(end);
        assertThat(endpoints.unseen("02:00:00:00:00:0c/None")).contains(end.onVlan(OptionalInt.empty()));
        assertThat(endpoints.unseen("dave")).isEmpty();
    }

    @Test
    void anUnknownHostIsWaitedFor() {
        Endpoints endpoints = sketch.topology().endpoints();
        assertThat(endpoints.obstacle("alcie", endpoints.find("alcie")))
                .contains("host \"alcie\" is not known yet; did you mean \"alice\"?");
        assertThat(find("10.0.0.77").port()).isEmpty();
        assertThat(endpoints.obstacle("Paris/10", endpoints.find("Paris/10")).orElseThrow()).contains("down");
    }
}
