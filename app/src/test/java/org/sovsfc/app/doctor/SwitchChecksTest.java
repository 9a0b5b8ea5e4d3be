package org.sovsfc.app.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.onosproject.net.flow.DefaultTrafficSelector.builder;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.api.Need;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.switches.FlowSettings;
import org.sovsfc.app.switches.Listing;
import org.sovsfc.app.switches.RangeGuard;
import org.sovsfc.app.switches.Reading;
import org.sovsfc.app.switches.Refusal;
import org.sovsfc.app.switches.Refusal.Feature;

class SwitchChecksTest {
    private static final Set<RangeGuard> GUARDS =
            RangeGuard.wanted(Settings.DEFAULTS, FlowSettings.of(true, false, false));
    private static final List<FlowEntry> GUARDED = GUARDS.stream().map(Listing::entry).collect(Collectors.toList());

    private static Reading listing(String version, List<FlowEntry> entries, Refusal... refusals) {
        return Reading.of(version, Optional.of(new Listing(entries)), List.of(refusals));
    }

    private static SwitchFacts facts(Reading reading, FlowEntry... stored) {
        return SwitchFacts.of("Paris", reading, List.of(stored), GUARDS);
    }

    private static FlowEntry rule(long cookie) {
        return Listing.entry(Listing.rule(cookie, 30001, builder()));
    }

    private static void assertFinds(SwitchFacts facts, Need.Kind kind, Need.Severity severity, String words) {
        assertThat(SwitchChecks.of(facts)).singleElement().satisfies(need -> {
            assertThat(List.<Object>of(need.kind(), need.severity(), need.subject()))
                    .containsExactly(kind, severity, "Paris");
            assertThat(need.detail()).contains(words);
        });
    }

    private static void assertProblem(Reading reading, Need.Kind kind, String words) {
        assertFinds(facts(reading), kind, Need.Severity.PROBLEM, words);
    }

    @Test
    void aGuardedSwitchNeedsNothingThoughItOnceRefusedItsGuards() {
        assertThat(SwitchChecks.of(facts(listing("1.3", GUARDED, Refusal.of(Feature.RANGE_GUARDS, "X"))))).isEmpty();
    }

    @Test
    void anOlderVersionIsAProblemAndANewerOneAdvice() {
        assertProblem(Reading.of("1.0", Optional.empty(), List.of()), Need.Kind.OPENFLOW_VERSION, "OpenFlow 1.0");
        assertFinds(facts(listing("1.4", GUARDED)), Need.Kind.OPENFLOW_VERSION, Need.Severity.ADVICE, "1.4");
    }

    @Test
    void anUnreadTableSaysWhoWasSilent() {
        assertProblem(Reading.NO_CHANNEL, Need.Kind.READABLE_TABLE, "no OpenFlow channel");
        assertProblem(Reading.NO_ANSWER, Need.Kind.READABLE_TABLE, "no master");
        assertProblem(Reading.of("1.3", Optional.empty(), List.of()), Need.Kind.READABLE_TABLE, "it does not answer");
    }

    @Test
    void eachRefusedFeatureSaysWhatFollows() {
        assertProblem(listing("1.3", GUARDED, Refusal.of(Feature.MASKED_PORTS, "X")), Need.Kind.SWITCH_FEATURE,
                "a coarser fence is in use");
        assertProblem(listing("1.3", List.of(), Refusal.of(Feature.RANGE_GUARDS, "X")), Need.Kind.SWITCH_FEATURE,
                "masked VLAN");
        assertProblem(listing("1.3", GUARDED.subList(0, 6)), Need.Kind.RULES_IN_PLACE, "guards of the tag range");
    }

    @Test
    void onlyARuleThatTwoReadingsLackIsMissing() {
        SwitchFacts earlier = facts(listing("1.3", List.of()), rule(0xa), rule(0xb));
        assertThat(SwitchChecks.of(facts(listing("1.3", GUARDED), rule(0xc)).since(earlier))).isEmpty();
        assertFinds(facts(listing("1.3", GUARDED), rule(0xb), rule(0xc)).since(earlier), Need.Kind.RULES_IN_PLACE,
                Need.Severity.PROBLEM, "lacks 1 of the rules that ONOS holds for the app, such as b");
    }

    @Test
    void withoutOpenFlowNoSwitchIsExpected() {
        assertThat(SwitchChecks.channel(false, List.of())).extracting(Need::kind)
                .containsExactly(Need.Kind.OPENFLOW_APP);
        assertThat(SwitchChecks.channel(true, List.of())).singleElement().extracting(Need::remedy).asString()
                .contains("protocols=OpenFlow13 fail_mode=secure");
    }
}
