package org.sovsfc.app.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sovsfc.api.Checkup;
import org.sovsfc.api.JsonDocument;
import org.sovsfc.api.Need;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;

class ZoneChecksTest {
    private static final Network NETWORK = Network.of(List.of(), Map.of(),
            List.of(node("Paris", "fr"), node("Lyon", "fr"), node("Milan", "it"), node("Nowhere")),
            List.of(link("Paris", "Lyon"), link("Lyon", "Milan"), link("Paris", "Milan", "ch"),
                    link("Milan", "Nowhere")), List.of());

    private static Node node(String name, String... zones) {
        return Node.builder(name).zones(Set.of(zones)).build();
    }

    private static Link link(String a, String b, String... zones) {
        return Link.builder(a + b, a, b, 1, 1).zones(Set.of(zones)).build();
    }

    @Test
    void aDirectLinkIsAtMostAdviceAndOnlyWhereItCrossesZonesUnstated() {
        List<Need> needs = ZoneChecks.of(NETWORK);
        assertThat(needs).extracting(Need::subject, Need::severity)
                .containsExactly(tuple("Nowhere", Need.Severity.PROBLEM), tuple("links", Need.Severity.ADVICE));
        assertThat(needs.get(1).detail()).endsWith(": Lyon-Milan");
    }

    @Test
    void aSharedLinkNeedsZonesEvenWithinOne() {
        assertThat(ZoneChecks.of(Network.of(List.of(), Map.of(), NETWORK.nodes().values(),
                List.of(link("Paris", "Lyon", Link.UNSTATED)), List.of()))).filteredOn(
                need -> need.kind() == Need.Kind.LINK_ZONES && need.severity() == Need.Severity.PROBLEM)
                .extracting(Need::subject).containsExactly("Paris-Lyon");
    }

    @Test
    void adviceAloneIsHealthyAndACheckupSurvivesItsJson() {
        List<Need> needs = ZoneChecks.of(NETWORK);
        Checkup checkup = JsonDocument.fromJson(Checkup.of(List.of(needs.get(1), needs.get(0))).toJson(),
                Checkup.class);
        assertThat(checkup.needs()).isEqualTo(needs);
        assertThat(checkup.healthy()).isFalse();
        assertThat(Checkup.of(needs.subList(1, 2)).healthy()).isTrue();
    }
}
