package org.sovsfc.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onosproject.net.flow.instructions.Instructions;
import org.sovsfc.api.ChainState;
import org.sovsfc.app.decide.Submission;

/** The heaviest of many chains on a lost link does not wait for the others, unless their path has become forbidden. */
class HeadStartTest {
    private static final int CHAINS = 300;

    private final World world = new Square().world;
    private final Rig rig = new Rig(world, Map.of("compactAbove", "0"), 1);

    HeadStartTest() {
        rig.await(rig.decider().submit(Submission.add(IntStream.rangeClosed(1, CHAINS)
                .mapToObj(i -> Square.chain("c" + i, 0.001, Integer.toString(i)).weight(i).build())
                .collect(Collectors.toList()), Set.of(), false)));
        rig.clock.pass(5000);
    }

    private long gatesToZurich() {
        return rig.switches.get(world.id("paris")).rules().stream().filter(rule -> rule.treatment().allInstructions()
                .contains(Instructions.createOutput(world.port("paris", "paris-zurich")))).count();
    }

    private boolean runsByBerlin(String id) {
        return rig.decider().find(id).filter(chain -> chain.state() == ChainState.ACTIVE
                && chain.placement().orElseThrow().path().contains("berlin")).isPresent();
    }

    private void cut() {
        world.part("zurich-warsaw").setUp(false);
        rig.worldChanged();
    }

    @Test
    void theHeaviestIsBackBeforeTheOthersAreClosed() {
        cut();
        assertThat(rig.clock.passUntil(() -> runsByBerlin("c" + CHAINS), 1000)).isTrue();
        assertThat(gatesToZurich()).isGreaterThan(CHAINS / 2);
        assertThat(rig.clock.passUntil(() -> runsByBerlin("c1"), 5000)).isTrue();
    }

    @Test
    void theOthersDoNotWaitForASilentSwitch() {
        rig.switches.get(world.id("berlin")).stall(2000);
        cut();
        assertThat(rig.clock.passUntil(() -> gatesToZurich() == 0, 500)).isTrue();
    }

    @Test
    void aZoneThatChangesEndsIt() {
        rig.switches.get(world.id("berlin")).stall(2000);
        long most = gatesToZurich() - CHAINS / 3;
        cut();
        assertThat(rig.clock.passUntil(rig::informed, 100)).isTrue();
        world.part("zurich").with("zone", "us");
        rig.worldChanged();
        assertThat(rig.clock.passUntil(() -> gatesToZurich() < most, 100)).isTrue();
    }
}
