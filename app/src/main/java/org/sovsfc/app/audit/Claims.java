package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sovsfc.app.network.End;
import org.sovsfc.app.store.StoredChain;

/** Which packets each chain claims at each edge port. */
final class Claims {
    private final Map<List<Object>, List<Claim>> byDoor = new HashMap<>();

    Claims(List<StoredChain> chains) {
        for (StoredChain chain : chains) {
            chain.ends().ifPresent(ends -> ends.entries().forEach(entry ->
                    byDoor.computeIfAbsent(door(entry.end()), key -> new ArrayList<>())
                            .add(new Claim(chain, Headers.of(entry.flows())))));
        }
    }

    private static List<Object> door(End end) {
        return List.of(end.port(), end.vlan());
    }

    /** What a chain's traffic at this end comes to once narrower chains have taken theirs. */
    Headers own(StoredChain chain, End end, Headers traffic) {
        Headers own = traffic;
        for (Claim other : at(end)) {
            if (other.chain != chain && traffic.overlaps(other.headers) && yields(chain, traffic, other)) {
                own = own.minus(other.headers);
            }
        }
        return own;
    }

    /** Hosts that move can make claims equal or crossing. Then the traffic is the admitted chain's. */
    private static boolean yields(StoredChain chain, Headers traffic, Claim other) {
        boolean narrower = traffic.contains(other.headers);
        return narrower != other.headers.contains(traffic) ? narrower
                : chain.placement().isEmpty() && other.chain.placement().isPresent();
    }

    /** What no chain claims of these packets. */
    Headers unclaimed(End end, Headers traffic) {
        return at(end).stream().map(claim -> claim.headers).reduce(traffic, Headers::minus);
    }

    /** The chains, itself included, that claim some of the same packets as this one. */
    Stream<StoredChain> neighbours(StoredChain chain) {
        return chain.ends().stream().flatMap(ends -> ends.entries().stream()).flatMap(entry -> {
            Headers traffic = Headers.of(entry.flows());
            return at(entry.end()).stream().filter(other -> traffic.overlaps(other.headers)).map(other -> other.chain);
        });
    }

    private List<Claim> at(End end) {
        return byDoor.getOrDefault(door(end), List.of());
    }

    private static final class Claim {
        private final StoredChain chain;
        private final Headers headers;

        Claim(StoredChain chain, Headers headers) {
            this.chain = chain;
            this.headers = headers;
        }
    }
}
