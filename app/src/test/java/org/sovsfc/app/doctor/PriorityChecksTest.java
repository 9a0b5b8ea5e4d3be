package org.sovsfc.app.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.onosproject.net.flow.DefaultTrafficSelector.builder;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.sovsfc.api.Need;
import org.sovsfc.app.switches.Listing;

class PriorityChecksTest {
    private static final long HELD = 1;
    private static final long UNKNOWN = 0xbad;

    private static TrafficSelector.Builder type(int ethType) {
        return builder().matchEthType((short) ethType);
    }

    private static TrafficSelector.Builder icmp6(int type) {
        return type(0x86dd).matchIPProtocol((byte) 58).matchIcmpv6Type((byte) type);
    }

    private static FlowRule.Builder punt(long cookie, int priority, TrafficSelector.Builder selector) {
        return Listing.rule(cookie, priority, selector)
                .withTreatment(DefaultTrafficTreatment.builder().punt().wipeDeferred().build());
    }

    private static List<Need> check(FlowRule.Builder... rules) {
        return PriorityChecks.of("Paris", Stream.of(rules).map(Listing::entry).collect(Collectors.toList()), 30000,
                entry -> Optional.of("org.example.dhcp").filter(app -> entry.id().value() == HELD));
    }

    @Test
    void ordinaryPuntsLowerRulesAndOtherTablesAreNoThreat() {
        assertThat(check(punt(HELD, 40000, type(0x806)), punt(HELD, 40000, type(0x88cc)),
                punt(HELD, 40000, type(0x8942)), punt(HELD, 40000, icmp6(135)), punt(HELD, 29999, builder()),
                punt(HELD, 40000, builder()).forTable(1))).isEmpty();
    }

    @Test
    void whateverMayTakeIpIsAProblem() {
        assertThat(List.of(punt(HELD, 30000, builder()), punt(HELD, 40000, type(0x800)),
                punt(HELD, 40000, type(0x8100)), punt(HELD, 40000, icmp6(128)),
                Listing.rule(HELD, 40000, icmp6(135))
                        .withTreatment(DefaultTrafficTreatment.builder().setOutput(PortNumber.FLOOD).build())))
                .allSatisfy(rule -> assertThat(check(rule)).extracting(Need::severity)
                        .containsExactly(Need.Severity.PROBLEM));
    }

    @Test
    void rulesAreSummedUpByOwnerAndDropsAloneAreAdvice() {
        List<Need> needs = check(Listing.rule(UNKNOWN, 50000, builder()), Listing.rule(HELD, 50000, type(0x800)),
                punt(HELD, 40000, type(0x800)));
        assertThat(needs).extracting(Need::severity).containsExactly(Need.Severity.ADVICE, Need.Severity.PROBLEM);
        assertThat(needs.get(0).detail()).contains("a rule unknown to ONOS that can drop", "rule bad ", "everything");
        assertThat(needs.get(1).detail()).contains("2 rules of org.example.dhcp", "priority 40000");
    }
}
