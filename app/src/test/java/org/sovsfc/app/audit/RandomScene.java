package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletionException;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Scope;
import org.sovsfc.engine.traffic.Match;

/** A scene, and a seeded supply of chains for it whose ends are named in every way. */
final class RandomScene {
    private static final List<List<String>> HOSTS = List.of(List.of("alice", "Paris"), List.of("bob", "Vienna"),
            List.of("eve", "Berlin"));

    final Random random;
    final Scene scene;

    RandomScene(int seed, Map<String, String> properties) {
        random = new Random(seed * 0x9e3779b97f4a7c15L);
        scene = new Scene(world -> world.part("fw").with("sfc.mode", pick("transparent", "transparent", "routed")),
                properties);
    }

    /** Returns whether the request was taken. */
    boolean add(String id) {
        try {
            scene.add(draw(id));
            return true;
        } catch (CompletionException refused) {
            return false;
        }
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
    final <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
