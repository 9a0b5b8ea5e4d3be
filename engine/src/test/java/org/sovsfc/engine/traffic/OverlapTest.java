package org.sovsfc.engine.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverlapTest {
    private static List<Flow> flows(String match) {
        return Flow.between(List.of(), List.of(), Match.parse(match));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "proto=tcp | proto=udp | DISJOINT",
        "proto=tcp,dport=1-79 | proto=tcp,dport=80 | DISJOINT",
        "src=0.0.0.0/0 | src=::/0 | DISJOINT",
        "proto=tcp,dport=80 | proto=6,dport=80-80 | EQUAL",
        "proto=tcp,dport=80 | proto=tcp,dport=1-80 | NARROWER",
        "src=0.0.0.0/0 | '' | NARROWER",
        "dst=10.0.0.0/8 | dst=10.1.0.0/16,proto=udp | WIDER",
        "proto=tcp,dport=80 | proto=tcp,sport=80 | CROSSING",
        "proto=tcp,dport=80-90 | proto=tcp,dport=90-99 | CROSSING",
        "dst=10.0.0.0/8 | proto=udp | CROSSING"})
    void tellsHowTwoMatchesLie(String one, String other, Overlap expected) {
        assertThat(Overlap.of(flows(one), flows(other))).isEqualTo(expected);
    }

    @Test
    void hostsClaimEachFamilyThatBothHave() {
        List<Prefix> both = List.of(Prefix.parse("10.0.0.1"), Prefix.parse("fd00::1"));
        assertThat(Flow.between(both, List.of(Prefix.parse("fd00::2")), Match.ANY))
                .containsExactlyElementsOf(flows("src=fd00::1,dst=fd00::2"));
    }

    @Test
    void aNatHidesTheSourceOfItsOwnFamilyOnly() {
        Prefix nat = Prefix.parse("192.0.2.0/28");
        assertThat(flows("src=10.0.0.1,proto=udp,sport=7,dport=9").get(0).translated(nat))
                .isEqualTo(flows("src=192.0.2.0/28,proto=udp,dport=9").get(0));
        Flow six = flows("src=fd00::1,proto=udp,sport=7").get(0);
        assertThat(six.translated(nat)).isEqualTo(six);
    }
}
