package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.model.Vnf;

/** Follows which of one kind of a chain's packets its taps get a copy of. */
final class TapCheck {
    /** The chain with only the functions that its packets pass through. */
    final Chain inline;

    private final Chain chain;
    private final Network network;
    private final boolean backwards;
    /** By passive stage, how many functions the packets have passed through when it is due. */
    private final Map<Integer, Integer> due = new TreeMap<>();
    private final Map<Integer, Headers> copied = new HashMap<>(0);

    /** @param passive the functions that taps run */
    TapCheck(Chain chain, Network network, Set<String> passive, boolean backwards) {
        this.chain = chain;
        this.network = network;
        this.backwards = backwards;
        List<Stage> passed = new ArrayList<>();
        for (int k = 0; k < chain.stages().size(); k++) {
            if (passive.contains(chain.stages().get(k).function())) {
                due.put(k, passed.size());
            } else {
                passed.add(chain.stages().get(k));
            }
        }
        inline = due.isEmpty() ? chain : chain.toBuilder().stages(passed).build();
    }

    /**
     * Notes packets that get to a tap. The answer is absent if none of its functions is due, and else has what speaks
     * against its zones.
     */
    Optional<Optional<String>> reached(Vnf tap, int passed, Headers headers) {
        int before = backwards ? inline.stages().size() - passed : passed;
        List<Integer> stages = due.keySet().stream().filter(k -> due.get(k) == before
                && tap.functions().contains(chain.stages().get(k).function())).collect(Collectors.toList());
        IntFunction<Optional<String>> objection = k -> new ZoneRuleCheck(chain, network).againstVnf(tap.zones(), k);
        List<Integer> served = stages.stream().filter(k -> objection.apply(k).isEmpty()).collect(Collectors.toList());
        served.forEach(k -> copied.merge(k, withoutFrame(headers), Headers::or));
        return stages.stream().findFirst().map(k -> served.isEmpty() ? objection.apply(k) : Optional.empty());
    }

    /** By function, those of the arriving packets of which no tap got a copy. */
    Map<String, Headers> missed(Headers arrived, boolean translated) {
        Map<String, Headers> missed = new LinkedHashMap<>();
        due.keySet().forEach(k -> {
            Headers seen = copied.getOrDefault(k, Headers.NONE);
            // A NAT changes addresses and ports between the tap and the end.
            missed.merge(chain.stages().get(k).function(),
                    arrived.minus(translated ? seen.keep(Field.ETH_TYPE, Field.PROTO) : seen), Headers::or);
        });
        return missed;
    }

    private static Headers withoutFrame(Headers headers) {
        return headers.keep(Field.ETH_TYPE, Field.PROTO, Field.SRC, Field.SRC_LOW, Field.DST, Field.DST_LOW,
                Field.SPORT, Field.DPORT);
    }
}
