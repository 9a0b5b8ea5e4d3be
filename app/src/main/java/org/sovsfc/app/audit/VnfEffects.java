package org.sovsfc.app.audit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.traffic.Prefix;

/** What one chain's VNFs have seen of its traffic, and what a NAT therefore does to the headers. */
final class VnfEffects {
    private final Map<String, Headers> requests = new LinkedHashMap<>();
    private final Map<String, Headers> replies = new LinkedHashMap<>();
    private final Map<Integer, Map<String, Headers>> byStage = new HashMap<>();

    void saw(Vnf vnf, int stage, boolean asReplies, Headers headers) {
        if (!headers.isEmpty()) {
            seen(asReplies).merge(vnf.id(), headers, Headers::or);
            if (!asReplies) {
                byStage.computeIfAbsent(stage, key -> new HashMap<>()).merge(vnf.id(), headers, Headers::or);
            }
        }
    }

    /** Those of some replies whose requests, as far as any get there, pass another VNF for the stage. */
    Headers unexpected(int stage, Vnf vnf, Headers replies) {
        Map<String, Headers> seen = byStage.getOrDefault(stage, Map.of());
        if (seen.size() < 2 || !seen.containsKey(vnf.id())) {
            return seen.isEmpty() || seen.containsKey(vnf.id()) ? Headers.NONE : replies;
        }
        UnaryOperator<Headers> answers = requests -> requests.keep(Field.ETH_TYPE, Field.PROTO, Field.SPORT).reversed();
        return replies.and(answers.apply(seen.values().stream().reduce(Headers.NONE, Headers::or)))
                .minus(answers.apply(seen.get(vnf.id())));
    }

    /** The requests or the replies that went into each VNF. */
    Map<String, Headers> seen(boolean asReplies) {
        return asReplies ? replies : requests;
    }

    /** A NAT picks any address of its prefix and any source port. Fragments still show none. */
    static Headers translated(Vnf vnf, Headers headers) {
        if (vnf.nat().isEmpty()) {
            return headers;
        }
        Prefix nat = vnf.nat().get();
        Headers its = headers.and(Cube.family(nat.ipv6())).forget(Field.SRC, Field.SRC_LOW)
                .and(Cube.addressed(Field.SRC, nat));
        return headers.minus(Cube.family(nat.ipv6()))
                .or(Protocols.FRAGMENTS.contains(its) ? its : its.forget(Field.SPORT));
    }

    /** The headers with which packets come back from a VNF. */
    Headers leaving(Vnf vnf, Optional<Integer> stage, Headers headers, IngressTraffic traffic) {
        Headers answers = traffic.backwards() ? headers.and(addressedTo(vnf)) : Headers.NONE;
        Headers others = traffic.backwards() ? headers.minus(addressedTo(vnf)) : headers;
        // Errors that are not addressed to a NAT have come as the requests of a chain in the opposite direction.
        return restored(vnf, stage, answers)
                .or(traffic.backwards() && !traffic.errors() ? others : translated(vnf, others));
    }

    /** The packets that a NAT takes for answers. */
    private static Headers addressedTo(Vnf vnf) {
        return Headers.of(vnf.nat().stream().map(nat -> Cube.addressed(Field.DST, nat)));
    }

    /**
     * A NAT gives answers back the address of the requests that it has seen, and the port if they show one. One that
     * serves several stages undoes one translation on each visit.
     */
    private Headers restored(Vnf vnf, Optional<Integer> stage, Headers answers) {
        if (answers.isEmpty()) {
            return answers;
        }
        Headers expected = stage.map(byStage::get).map(seen -> seen.get(vnf.id()))
                .orElse(requests.getOrDefault(vnf.id(), Headers.NONE)).reversed();
        Headers open = answers.forget(Field.DST, Field.DST_LOW);
        return open.minus(Protocols.AMBIGUOUS).forget(Field.DPORT).and(expected)
                .or(open.and(Protocols.AMBIGUOUS).and(expected.keep(Field.ETH_TYPE, Field.DST, Field.DST_LOW)));
    }
}
