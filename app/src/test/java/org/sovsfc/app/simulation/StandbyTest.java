package org.sovsfc.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.NetworkDrainResult;
import org.sovsfc.api.NetworkPart;
import org.sovsfc.api.RejectedChain;
import org.sovsfc.app.steering.FailoverGroup;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Protection;

/** Protection and drains on the square, with the referee watching. */
class StandbyTest {
    private final Square square = new Square();
    private final Rig rig = square.rig;
    private final Referee referee = new Referee(rig, new TreeMap<>());

    StandbyTest() {
        rig.watcher = referee;
    }

    private StoredChain addProtected() {
        return square.add(Square.chain("c", 10, "80").symmetric(true).protection(Protection.REQUIRED));
    }

    private void cut(String link, boolean up) {
        Part part = square.world.part(link);
        referee.disturb(part, () -> part.up = up);
    }

    /** Until the controller has long come to rest, every millisecond's request and reply arrive. */
    private void assertNothingIsLost() {
        List<Probe> probes = referee.probes.stream().filter(probe -> probe.guise == Probe.Guise.PLAIN
                && probe.owed.owner().isPresent()).collect(Collectors.toList());
        assertThat(probes).hasSizeGreaterThan(1);
        for (int ms = 0; ms < 2000; ms++) {
            assertThat(probes).allMatch(probe -> probe.launch().finish().fate == Flight.Fate.DELIVERED);
            rig.clock.pass(1);
        }
    }

    private NetworkDrainResult drain(NetworkPart.Kind kind, String name, boolean draining, boolean dryRun) {
        return rig.await(rig.decider().drain(NetworkPart.of(kind, name), draining, dryRun));
    }

    @ParameterizedTest
    @ValueSource(strings = {"paris-zurich", "zurich-warsaw", "paris-berlin"})
    void aCutLosesNothingAndTheChainIsCoveredAgainWhenTheLinkReturns(String link) {
        List<String> vnfs = addProtected().placement().orElseThrow().embedding().vnfs();
        cut(link, false);
        assertNothingIsLost();
        assertThat(square.get("c").state()).isEqualTo(ChainState.ACTIVE);
        assertThat(square.get("c").placement().orElseThrow().hasUncoveredLinks()).isTrue();
        cut(link, true);
        assertNothingIsLost();
        assertThat(UnreportedCuts.isCovered(square.get("c"))).isTrue();
        assertThat(square.get("c").placement().orElseThrow().embedding().vnfs()).isEqualTo(vnfs);
    }

    @Test
    void aSwitchWithoutGroupsIsNamed() {
        rig.switches.get(square.world.id("paris")).refusesGroups = true;
        assertThat(addProtected().rejection().orElseThrow().detail())
                .isEqualTo("switch paris refused a fast-failover group, which protection needs");
    }

    @Test
    void aDrainIsRehearsedMovesWithoutLossAndOutlivesTheLeader() {
        StoredChain before = square.add(Square.chain("c", 10, "80").symmetric(true));
        assertThat(drain(NetworkPart.Kind.ZONE, "CH", true, true).moved()).containsExactly("c");
        assertThat(square.get("c")).isEqualTo(before);
        rig.decider().drain(NetworkPart.of(NetworkPart.Kind.ZONE, "ch"), true, false);
        assertNothingIsLost();
        rig.failOver();
        assertThat(square.add(Square.chain("d", 10, "81")).placement().orElseThrow().path()).contains("berlin");
        assertThat(square.get("c").placement().orElseThrow().path()).contains("berlin");
        assertThat(drain(NetworkPart.Kind.LINK, "Warsaw-Berlin", true, false).stuck())
                .extracting(RejectedChain::id).containsExactly("c", "d");
        drain(NetworkPart.Kind.ZONE, "ch", false, false);
        rig.clock.pass(2000);
        assertThat(square.get("c").placement().orElseThrow().path()).contains("zurich");
        assertThatThrownBy(() -> drain(NetworkPart.Kind.LINK, "paris-warsaw", true, false))
                .hasMessageContaining("unknown link");
    }

    @Test
    void theAuditFollowsABucketThatIsNotInUse() {
        square.add(Square.chain("c", 10, "80").avoid(Set.of("ch")).protection(Protection.IF_POSSIBLE));
        square.world.addLink("paris", "warsaw", 100, 30);
        rig.watcher = new Rig.Watcher() { };
        rig.change(() -> { });
        assertThat(UnreportedCuts.isCovered(square.get("c"))).isTrue();
        assertThat(findings()).isEmpty();
        Map<Integer, FailoverGroup> groups = rig.switches.get(square.world.id("paris")).groups;
        groups.replaceAll((id, group) -> FailoverGroup.of(group.device(), id, List.of(group.buckets().get(0))));
        assertThat(findings()).anyMatch(text -> text.matches("STANDBY .*no way out of group .*, if paris/1 fails"));
        groups.replaceAll((id, group) -> FailoverGroup.of(group.device(), id, List.of(group.buckets().get(0),
                FailoverGroup.Bucket.of(square.world.port("paris", "paris-zurich"), false, OptionalInt.empty()))));
        assertThat(findings()).anyMatch(text -> text.matches("ZONE .*reach switch zurich .*, if paris/1 fails"));
    }

    private List<String> findings() {
        return rig.audit(Optional.empty()).report().chains().get(0).findings().stream()
                .map(finding -> finding.kind() + " " + finding.text()).collect(Collectors.toList());
    }
}
