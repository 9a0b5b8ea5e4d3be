package org.sovsfc.app.audit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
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

    /** Whether requests pass this VNF for the stage, as far as any get there. */
    boolean servedAt(int stage, Vnf vnf) {
        return !byStage.containsKey(stage) || byStage.get(stage).containsKey(vnf.id());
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

    /** The packets that a NAT takes for answers. */
    static Headers addressedTo(Vnf vnf) {
        return Headers.of(vnf.nat().stream().map(nat -> Cube.addressed(Field.DST, nat)));
    }

    /**
     * A NAT gives answers back the address of the requests that it has seen, and the port if they show one. One that
     * serves several stages undoes one translation on each visit.
     */
    Headers restored(Vnf vnf, Optional<Integer> stage, Headers answers) {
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
