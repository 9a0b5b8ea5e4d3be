package org.sovsfc.app.switches;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FlowPollsTest {
    @Test
    void pollsSlowDownForManyRulesAndReturnAtHalfAsMany() {
        assertThat(FlowPolls.change(5, 20_000)).isEmpty();
        assertThat(FlowPolls.change(5, 20_001)).hasValue(301);
        assertThat(FlowPolls.change(301, 10_001)).isEmpty();
        assertThat(FlowPolls.change(301, 10_000)).hasValue(5);
    }

    @Test
    void anOperatorsIntervalStands() {
        assertThat(FlowPolls.change(2, 200_000)).isEmpty();
        assertThat(FlowPolls.change(300, 0)).isEmpty();
    }
}
