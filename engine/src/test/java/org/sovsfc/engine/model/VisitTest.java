package org.sovsfc.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.Prefix;

class VisitTest {
    private static final Vnf TRANSPARENT = vnf().build();
    private static final Vnf ROUTED = vnf().routed(true).build();
    private static final Vnf NAT = vnf().nat(Prefix.parse("192.0.2.0/28")).build();

    private static Vnf.Builder vnf() {
        return Vnf.builder("v", "n").functions(Set.of("FW", "NAT"));
    }

    private static List<Visit> visits(String match, boolean symmetric, String... functions) {
        return Visit.of(Chain.builder(match, "a", "b", 1).match(Match.parse(match)).symmetric(symmetric)
                .functions(functions).build(), Map.of("NAT", List.of(NAT.nat().orElseThrow())));
    }

    private static boolean clash(Visit one, Visit other, Vnf vnf) {
        assertThat(other.clashesWith(one, vnf)).as("clashes are mutual").isEqualTo(one.clashesWith(other, vnf));
        return one.clashesWith(other, vnf);
    }

    @Test
    void aChainVisitsARoutedVnfOnce() {
        List<Visit> twice = visits("src=10.0.0.1,dst=10.0.0.2", false, "FW", "FW");
        assertThat(clash(twice.get(0), twice.get(1), ROUTED)).isTrue();
        assertThat(clash(twice.get(0), twice.get(1), TRANSPARENT)).isFalse();
    }

    @Test
    void chainsThatDifferOnlyInTheirSourceLookAlikeAfterANat() {
        List<Visit> one = visits("src=10.0.0.1,dst=10.0.0.9", false, "FW", "NAT", "FW");
        List<Visit> other = visits("src=10.0.0.2,dst=10.0.0.9", false, "FW", "NAT", "FW");
        assertThat(clash(one.get(0), other.get(0), ROUTED)).isFalse();
        assertThat(clash(one.get(2), other.get(2), ROUTED)).isTrue();
        assertThat(clash(one.get(1), other.get(1), NAT)).as("the tag survives, and no reply comes").isFalse();
    }

    @Test
    void repliesToANatMustDifferInWhereTheyComeFrom() {
        Visit one = visits("src=10.0.0.1,dst=10.0.0.9", true, "NAT").get(0);
        assertThat(clash(one, visits("src=10.0.0.2,dst=10.0.0.9", true, "NAT").get(0), NAT)).isTrue();
        assertThat(clash(one, visits("src=10.0.0.2,dst=10.0.0.8", true, "NAT").get(0), NAT)).isFalse();
    }

    @Test
    void nestedChainsShareAVnfWhileWhatTellsThemApartSurvives() {
        String ends = "src=10.0.0.1,dst=10.0.0.9,proto=udp";
        Visit wide = visits(ends, true, "NAT").get(0);
        assertThat(clash(wide, visits(ends + ",dport=53", true, "NAT").get(0), NAT)).isFalse();
        assertThat(clash(wide, visits(ends + ",sport=53", true, "NAT").get(0), NAT)).isTrue();
    }

    @Test
    void translatedRequestsDoNotLookLikeTheirReplies() {
        List<Visit> visits = visits("src=10.0.0.1,dst=10.0.0.2", true, "NAT", "FW");
        assertThat(visits.get(0).clashesAloneAt(NAT.toBuilder().routed(true).build())).isFalse();
        assertThat(visits.get(1).clashesAloneAt(ROUTED)).isFalse();
    }

    @Test
    void requestsMustNotLookLikeRepliesAtARoutedVnf() {
        assertThat(visits("proto=udp", true, "FW").get(0).clashesAloneAt(ROUTED)).isTrue();
        Visit there = visits("src=10.0.0.1,dst=10.0.0.2", true, "FW").get(0);
        assertThat(there.clashesAloneAt(ROUTED)).isFalse();
        assertThat(clash(there, visits("src=10.0.0.2,dst=10.0.0.1", false, "FW").get(0), ROUTED)).isTrue();
    }
}
