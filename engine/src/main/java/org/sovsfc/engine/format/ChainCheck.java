package org.sovsfc.engine.format;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Stage;

/** Holds the names in a chain against those that a network defines. */
public final class ChainCheck {
    private ChainCheck() {
    }

    /** Unknown functions and zones, one a line. The endpoints are not looked at. */
    public static List<String> faults(Chain chain, Network network) {
        return faults(chain, network.functions().keySet(), network.zoneNames());
    }

    static List<String> faults(Chain chain, Set<String> functions, Set<String> zones) {
        Set<String> faults = new LinkedHashSet<>();
        BiConsumer<String, Set<String>> rule = (field, named) -> named.stream().filter(zone -> !zones.contains(zone))
                .limit(Limits.MAX_STAGES)
                .forEach(zone -> faults.add(field + ": " + Suggest.unknown("zone", zone, zones)));
        for (Stage stage : chain.stages()) {
            if (!functions.contains(stage.function())) {
                faults.add("functions: " + Suggest.unknown("function", stage.function(), functions));
            }
            rule.accept("functions", stage.processIn());
        }
        rule.accept("processIn", chain.processIn());
        rule.accept("transitIn", chain.transitIn());
        rule.accept("avoid", chain.avoid());
        chain.segmentTransitIn().forEach(named -> rule.accept("segments", named));
        return List.copyOf(faults);
    }
}
