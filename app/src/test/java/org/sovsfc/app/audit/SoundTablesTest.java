package org.sovsfc.app.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.format.ChainJson;

/** The audit and the rules agree on random sets of chains whose ends are named in every way. */
class SoundTablesTest {
    static IntStream seeds() {
        return IntStream.concat(IntStream.of(60, 111), IntStream.range(0, Integer.getInteger("audit.seeds", 20))
                .map(seed -> seed + Integer.getInteger("audit.firstSeed", 0)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noChainIsViolatedOrInDoubt(int seed) {
        RandomScene drawn = new RandomScene(seed, Map.of());
        Scene scene = drawn.scene;
        for (int i = 0; i < 6; i++) {
            if (!drawn.add("c" + i)) {
                continue;
            }
            List<StoredChain> chains = scene.rig.decider().snapshot().chains();
            String all = chains.stream().map(chain -> chain.state() + " " + ChainJson.write(chain.request()))
                    .collect(Collectors.joining("\n"));
            chains.forEach(chain -> assertThat(scene.outcome(chain.id())).as("seed %d, %s of%n%s%n", seed, chain.id(),
                    all).matches("(COMPLIANT|BLOCKED)(\nFENCED.*)*"));
        }
        assertThat(scene.rig.decider().snapshot().chains()).isNotEmpty();
    }
}
