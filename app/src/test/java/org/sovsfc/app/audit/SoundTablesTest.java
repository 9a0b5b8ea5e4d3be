package org.sovsfc.app.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Scope;
import org.sovsfc.engine.traffic.Match;

/** The audit and the rules agree on random sets of chains whose ends are named in every way. */
class SoundTablesTest {
    private static final List<List<String>> HOSTS = List.of(List.of("alice", "Paris"), List.of("bob", "Vienna"),
            List.of("eve", "Berlin"));

    private Random random;
    private Scene scene;

    static IntStream seeds() {
        return IntStream.concat(IntStream.of(60, 111), IntStream.range(0, Integer.getInteger("audit.seeds", 20))
                .map(seed -> seed + Integer.getInteger("audit.firstSeed", 0)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noChainIsViolatedOrInDoubt(int seed) {
        random = new Random(seed * 0x9e3779b97f4a7c15L);
        scene = new Scene(world -> world.part("fw").with("sfc.mode", pick("transparent", "transparent", "routed")));
        for (int i = 0; i < 6; i++) {
            try {
                scene.add(draw("c" + i));
            } catch (CompletionException refused) {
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

    private Chain.Builder draw(String id) {
        List<List<String>> hosts = new ArrayList<>(HOSTS.subList(0, pick(2, 2, 3)));
        Collections.shuffle(hosts, random);
        String match = pick("", "", "", "proto=udp", "proto=udp,dport=53", "proto=udp,dport=50-55", "proto=icmp",
                "vlan=100", "src=10.0.0.0/8,dst=10.0.0.0/8", "src=172.16.0.0/16", "dst=172.17.0.0/16,proto=udp",
                "src=172.16.0.0/24,dst=172.17.0.0/24");
        return Chain.builder(id, name(hosts.get(0)), name(hosts.get(1)), 1).match(Match.parse(match))
                .functions(pick(List.<String>of(), List.of("FW"), List.of("FW"), List.of("DPI"), List.of("FW", "DPI"),
                        List.of("NAT"), List.of("FW", "NAT")).toArray(String[]::new))
                .transitIn(pick(Set.of(), Set.of("eu"))).processIn(pick(Set.of(), Set.of(), Set.of("de"), Set.of("fr")))
                .symmetric(random.nextInt(3) == 0).fromScope(pick(Scope.HOST, Scope.HOST, Scope.ADDRESSES))
                .toScope(pick(Scope.HOST, Scope.HOST, Scope.ADDRESSES));
    }

    private String name(List<String> host) {
        return pick(host.get(0), host.get(0), host.get(0), scene.world.part(host.get(0)).address().toString(),
                scene.port(host.get(1), host.get(0)).toString());
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
