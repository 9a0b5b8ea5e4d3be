package org.sovsfc.app.audit;

import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;

/** Holds the places that traffic gets to against the zone rules of its chain. */
final class ZoneRuleCheck {
    private final Chain chain;
    private final Network network;

    ZoneRuleCheck(Chain chain, Network network) {
        this.chain = chain;
        this.network = network;
    }

    /** Why the traffic of this segment must not be at a switch or VNF with these zones. */
    Optional<String> againstPlace(Set<String> zones, int segment) {
        return avoided(zones).or(() -> transit(segment).flatMap(rule -> outside(zones, "transitIn", rule).stream())
                .findFirst()).or(() -> outside(zones, "its tenant's transitIn", chain.tenantPolicy().transitIn()));
    }

    /** A link passes through all its zones, so each must be allowed. */
    Optional<String> againstLink(Set<String> zones, int segment) {
        if (zones.contains(Link.UNSTATED)
                && (!chain.allAvoided().isEmpty() || !chain.tenantPolicy().transitIn().isEmpty()
                        || transit(segment).anyMatch(rule -> !rule.isEmpty()))) {
            return Optional.of("through zones that nobody has stated");
        }
        return zones.stream().flatMap(zone -> againstPlace(Set.of(zone), segment).stream()).findFirst();
    }

    Optional<String> againstVnf(Set<String> zones, int stage) {
        return againstProcessing(zones)
                .or(() -> outside(zones, "processIn", chain.stages().get(stage).processIn()))
                .or(() -> againstPlace(zones, stage)).or(() -> againstPlace(zones, stage + 1));
    }

    /** The same for a VNF that stands for none of the chain's functions. */
    Optional<String> againstOtherVnf(Set<String> zones, int segment) {
        return againstProcessing(zones).or(() -> againstPlace(zones, segment));
    }

    private Optional<String> againstProcessing(Set<String> zones) {
        return outside(zones, "processIn", chain.processIn())
                .or(() -> outside(zones, "its tenant's processIn", chain.tenantPolicy().processIn()));
    }

    /** An objection that holds whichever segment the traffic is counted to. */
    Optional<String> inEverySegment(IntFunction<Optional<String>> objection) {
        return IntStream.range(0, chain.segmentTransitIn().size()).anyMatch(i -> objection.apply(i).isEmpty())
                ? Optional.empty() : objection.apply(0);
    }

    private Stream<Set<String>> transit(int segment) {
        return Stream.concat(Stream.of(chain.transitIn()), chain.segmentTransitIn().stream().skip(segment).limit(1));
    }

    private Optional<String> outside(Set<String> zones, String name, Set<String> rule) {
        return rule.isEmpty() || !Collections.disjoint(zones, network.expand(rule)) ? Optional.empty()
                : Optional.of("in " + list(zones) + ", outside " + name + " " + list(rule));
    }

    private Optional<String> avoided(Set<String> zones) {
        return Collections.disjoint(zones, network.avoidedBy(chain)) ? Optional.empty()
                : Optional.of("in " + list(zones) + ", against avoid " + list(chain.allAvoided()));
    }

    private static String list(Set<String> zones) {
        return zones.isEmpty() ? "no zone" : String.join("+", new TreeSet<>(zones));
    }
}
