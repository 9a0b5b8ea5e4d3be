package org.sovsfc.app.switches;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.sovsfc.app.network.MaskedVlan;
import org.sovsfc.app.runtime.Settings;

class RangeGuardTest {
    private static final FlowSettings USUAL = FlowSettings.of(true, false, false);

    static Settings tags(int first, int last) {
        return Settings.read(Map.of("firstTag", "" + first, "lastTag", "" + last)::get);
    }

    private static boolean drops(RangeGuard guard, int tag) {
        Criterion tags = guard.tags().orElseThrow();
        return tags instanceof MaskedVlan ? ((MaskedVlan) tags).matches(tag)
                : ((VlanIdCriterion) tags).vlanId().toShort() == tag;
    }

    @Test
    void theDefaultRangeTakesSevenRules() {
        assertThat(RangeGuard.wanted(Settings.DEFAULTS, USUAL)).hasSize(7).allMatch(guard -> guard.priority() == 30000);
    }

    @Test
    void anyRangeIsCoveredExactlyAndNoExactMatchHasTheChainsPriority() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            int first = round == 0 ? 1 : 1 + random.nextInt(4094);
            int last = round == 0 ? 4094 : round == 1 ? first : first + random.nextInt(4095 - first);
            Set<RangeGuard> guards = RangeGuard.wanted(tags(first, last), USUAL);
            assertThat(IntStream.range(0, 4096).filter(tag -> guards.stream().anyMatch(guard -> drops(guard, tag)))
                    .toArray()).isEqualTo(IntStream.rangeClosed(first, last).toArray());
            assertThat(guards).hasSizeLessThan(23)
                    .allMatch(guard -> guard.tags().get() instanceof MaskedVlan == (guard.priority() == 30000));
        }
    }

    @Test
    void aGuardThatOnosWouldDeleteAtEveryPollIsLeftOut() {
        assertThat(RangeGuard.wanted(tags(2001, 2003), FlowSettings.of(false, false, false)))
                .extracting(guard -> guard.tags().get()).containsExactly(MaskedVlan.of(2002, 0xffe));
    }
}
