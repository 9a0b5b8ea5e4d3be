package org.sovsfc.app.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sovsfc.api.Need;
import org.sovsfc.app.switches.FlowSettings;

class SettingChecksTest {
    @Test
    void eachWrongSettingComesWithItsCommand() {
        assertThat(SettingChecks.flows(FlowSettings.of(true, false, false))).isEmpty();
        assertThat(SettingChecks.flows(FlowSettings.of(false, true, true)))
                .extracting(need -> need.remedy().replace("run: cfg set " + FlowSettings.COMPONENT + " ", ""))
                .containsExactly("allowExtraneousRules true", "importExtraneousRules false",
                        "purgeOnDisconnection false");
    }

    @Test
    void anOperatorsPollsMustNotBeTooFrequentForTheRules() {
        assertThat(SettingChecks.polls(Optional.of(10), 40_000)).isEmpty();
        assertThat(SettingChecks.polls(Optional.of(10), 40_001)).extracting(Need::kind)
                .containsExactly(Need.Kind.ONOS_SETTING);
        assertThat(SettingChecks.polls(Optional.of(5), 200_000)).isEmpty();
        assertThat(SettingChecks.polls(Optional.empty(), 200_000)).isEmpty();
    }

    @Test
    void theForwarderMustStayBelowTheChains() {
        assertThat(SettingChecks.forwarder(Optional.empty(), 30000)).isEmpty();
        assertThat(SettingChecks.forwarder(Optional.of("29999"), 30000)).isEmpty();
        assertThat(SettingChecks.forwarder(Optional.of("high"), 30000)).isEmpty();
        assertThat(SettingChecks.forwarder(Optional.of("30000"), 30000)).extracting(Need::kind)
                .containsExactly(Need.Kind.RULE_PRIORITY);
    }
}
