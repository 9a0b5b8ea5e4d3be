package org.sovsfc.engine.format;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.PortRange;

/** Holds the names in a chain against those that a network defines. */
public final class ChainCheck {
    private ChainCheck() {
    }

    /** A copy must never stand in for a function that traffic has to pass. */
    public static Optional<String> againstTap(Vnf tap, Collection<Vnf> all) {
        return all.stream().filter(other -> !other.tap() && !Collections.disjoint(other.functions(), tap.functions()))
                .findFirst().map(other -> "it is a tap, but " + other.id() + " runs the same function and is none; "
                        + "give taps a function of their own");
    }

    /** The fields that do not go with {@code split}. */
    static List<String> againstSplit(Chain chain) {
        List<String> faults = new ArrayList<>();
        if (chain.split().isPresent() && chain.protection() != Protection.NONE) {
            faults.add("split and protect cannot be combined; keep one");
        }
        if (chain.split().isPresent() && (!chain.match().sport().equals(PortRange.ANY)
                || chain.match().proto().stream().anyMatch(proto -> proto != Match.TCP && proto != Match.UDP))) {
            faults.add("split deals out TCP and UDP by the source port, so match can name neither sport nor another "
                    + "proto");
        }
        return faults;
    }

    private static Optional<String> againstVnfs(Chain chain, String function, Network network) {
        if (chain.split().isEmpty() && chain.protection() == Protection.NONE && chain.segmentTransitIn().isEmpty()) {
            return Optional.empty();
        }
        List<Vnf> vnfs = network.vnfs().values().stream().filter(vnf -> vnf.functions().contains(function))
                .collect(Collectors.toList());
        if (chain.split().isPresent() && !vnfs.isEmpty() && vnfs.stream().noneMatch(Vnf::keepsHeaders)) {
            return Optional.of("split cannot be combined with NAT or a routed VNF, and " + function
                    + " has no other; leave one out");
        }
        return vnfs.stream().noneMatch(Vnf::tap) || chain.split().isPresent() && chain.segmentTransitIn().isEmpty()
                ? Optional.empty() : Optional.of((chain.protection() != Protection.NONE ? "protect" : "segments")
                        + " cannot be combined with a tap, and " + function + " is one; leave one out");
    }

    /** Unknown functions and zones, and what its VNFs cannot do, one a line. Its ends are not looked at. */
    public static List<String> faults(Chain chain, Network network, ZoneNames zones) {
        Set<String> functions = network.functions().keySet();
        Set<String> faults = new LinkedHashSet<>();
        BiConsumer<String, Set<String>> rule = (field, named) -> named.stream().flatMap(zone -> zones.fault(zone)
                .stream()).limit(Limits.MAX_STAGES).forEach(fault -> faults.add(field + ": " + fault));
        for (Stage stage : chain.stages()) {
            if (!functions.contains(stage.function())) {
                faults.add("functions: " + Suggest.unknown("function", stage.function(), functions));
            }
            againstVnfs(chain, stage.function(), network).ifPresent(faults::add);
            rule.accept("functions", stage.processIn());
        }
        rule.accept("processIn", chain.processIn());
        rule.accept("transitIn", chain.transitIn());
        rule.accept("avoid", chain.avoid());
        chain.segmentTransitIn().forEach(named -> rule.accept("segments", named));
        return List.copyOf(faults);
    }
}
