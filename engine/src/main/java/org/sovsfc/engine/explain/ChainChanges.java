package org.sovsfc.engine.explain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Countries;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Stage;

/**
 * The changes to a request that would admit it: a wider latency budget, one more zone, a lower rate, or
 * less protection.
 */
final class ChainChanges {
    private static final int MOST_ZONES = 5;

    private final AdmissionTrial trial;
    private final Chain chain;
    private final Network network;

    ChainChanges(AdmissionTrial trial, Chain chain) {
        this.trial = trial;
        this.chain = chain;
        network = trial.scenario.network();
    }

    Optional<Suggestion> latency() {
        Chain unhurried = chain.toBuilder().maxLatencyMs(OptionalDouble.empty()).build();
        return Optional.of(unhurried).filter(other -> !other.equals(chain)).flatMap(trial::admit).flatMap(decision -> {
            double budgetMs = chain.maxLatencyMs().orElseThrow();
            double enoughMs = Math.max(budgetMs, decision.placed().get(chain.id()).worstLatencyMs(network, chain));
            RoundNumbers grid = new RoundNumbers(Math.max(enoughMs / 3, 1e-3));
            return grid.nearest(grid.stepsUp(budgetMs) - 1, grid.stepsUp(enoughMs), ms -> attempt(
                    Suggestion.Kind.LATENCY, "Raise its latency budget to " + CapacityUpgrade.exactly(ms) + " ms",
                    chain.toBuilder().maxLatencyMs(ms).build()).map(Suggestion.Builder::build));
        });
    }

    Optional<Suggestion> protection() {
        Chain lenient = chain.toBuilder().protection(Protection.IF_POSSIBLE).build();
        return Optional.of(lenient).filter(any -> chain.protection() == Protection.REQUIRED).flatMap(trial::admit)
                .map(decision -> Suggestion.builder(Suggestion.Kind.PROTECTION, "Protect it only where possible"
                        + decision.placed().get(chain.id()).uncovered(chain).stream()
                                .map(id -> network.label(network.links().get(id))).reduce((a, b) -> a + ", " + b)
                                .map(names -> ", which leaves " + names + " uncovered").orElse(""), decision)
                        .chain(lenient).build());
    }

    Optional<Suggestion> rate() {
        if (chain.mbps() <= 0) {
            return Optional.empty();
        }
        // A far lower rate gets a finer grid, so that it is given to three digits as well.
        for (double most = chain.mbps(); most > chain.mbps() * 1e-4; most /= 10) {
            RoundNumbers grid = new RoundNumbers(most * 0.999);
            Optional<Suggestion> found = grid.nearest(grid.stepsUp(most), grid.stepsUp(most / 10), this::atRate);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private Optional<Suggestion> atRate(double mbps) {
        Chain.Builder slower = chain.toBuilder().mbps(mbps);
        String text = "Lower its rate to " + CapacityUpgrade.exactly(mbps) + " Mbps";
        if (chain.symmetric() && chain.returnMbps().orElse(0) > 0) {
            double replies = BigDecimal.valueOf(chain.replyMbps() * mbps / chain.mbps())
                    .round(new MathContext(3, RoundingMode.FLOOR)).doubleValue();
            slower.returnMbps(replies);
            text += ", and that of its replies to " + CapacityUpgrade.exactly(replies) + " Mbps";
        }
        return attempt(Suggestion.Kind.RATE, text, slower.build()).map(Suggestion.Builder::build);
    }

    List<Suggestion> zones() {
        return network.zoneNames().stream().filter(zone -> !network.groups().containsKey(zone))
                .flatMap(zone -> allowing(zone).stream()).sorted(Comparator.comparingInt(Suggestion::moves))
                .limit(MOST_ZONES).collect(Collectors.toList());
    }

    /** Allows the zone in every rule that excludes it, and then in as few of them as will do. */
    private Optional<Suggestion> allowing(String zone) {
        Map<String, UnaryOperator<Chain>> edits = edits(zone);
        Optional<Suggestion> best = edits.isEmpty() ? Optional.empty() : allowing(zone, edits);
        for (String rule : best.isPresent() ? List.copyOf(edits.keySet()) : List.<String>of()) {
            Map<String, UnaryOperator<Chain>> fewer = new LinkedHashMap<>(edits);
            fewer.remove(rule);
            Optional<Suggestion> smaller = fewer.isEmpty() ? Optional.empty() : allowing(zone, fewer);
            if (smaller.isPresent()) {
                best = smaller;
                edits = fewer;
            }
        }
        return best;
    }

    private Optional<Suggestion> allowing(String zone, Map<String, UnaryOperator<Chain>> edits) {
        Chain wider = chain;
        for (UnaryOperator<Chain> edit : edits.values()) {
            wider = edit.apply(wider);
        }
        return attempt(Suggestion.Kind.ZONE, "Allow " + zone + " " + String.join(" and ", edits.keySet()), wider)
                .map(suggestion -> suggestion.zone(zone).build());
    }

    /** For each rule that excludes the zone, in words, how to stop it doing so. */
    private Map<String, UnaryOperator<Chain>> edits(String zone) {
        Map<String, UnaryOperator<Chain>> edits = new LinkedHashMap<>();
        if (lacks(chain.processIn(), zone)) {
            edits.put("for processing", c -> c.toBuilder().processIn(with(c.processIn(), zone)).build());
        }
        if (lacks(chain.transitIn(), zone)) {
            edits.put("for transit", c -> c.toBuilder().transitIn(with(c.transitIn(), zone)).build());
        }
        IntStream.range(0, chain.stages().size()).filter(k -> lacks(chain.stages().get(k).processIn(), zone))
                .forEach(k -> edits.put("for stage " + (k + 1) + " (" + chain.stages().get(k).function() + ")",
                        c -> c.toBuilder().stages(edited(c.stages(), k,
                                stage -> Stage.of(stage.function(), with(stage.processIn(), zone)))).build()));
        IntStream.range(0, chain.segmentTransitIn().size()).filter(k -> lacks(chain.segmentTransitIn().get(k), zone))
                .forEach(k -> edits.put("in segment " + (k + 1), c -> c.toBuilder()
                        .segmentTransitIn(edited(c.segmentTransitIn(), k, zones -> with(zones, zone))).build()));
        if (network.expand(chain.avoid()).contains(zone)) {
            edits.put("by no longer avoiding it", c -> c.toBuilder().avoid(without(c.avoid(), zone)).build());
        }
        return edits;
    }

    boolean lacks(Set<String> listed, String zone) {
        return !listed.isEmpty() && !network.expand(listed).contains(zone);
    }

    static Set<String> with(Set<String> listed, String zone) {
        Set<String> more = new LinkedHashSet<>(listed);
        more.add(zone);
        return more;
    }

    /** A group that holds the zone gives way to its other members. */
    Set<String> without(Set<String> listed, String zone) {
        Predicate<String> holdsZone = name -> network.expand(Set.of(name)).contains(zone);
        Set<String> defined = network.zoneNames();
        return listed.stream().flatMap(name -> !holdsZone.test(name) ? Stream.of(name)
                        : network.expand(Set.of(name)).stream().filter(member -> defined.contains(member)
                                || member.matches("..(?:" + Countries.EDITION + ")")
                                && !defined.contains(Countries.withoutEdition(member))))
                .filter(holdsZone.negate()).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static <T> List<T> edited(List<T> items, int index, UnaryOperator<T> edit) {
        List<T> copy = new ArrayList<>(items);
        copy.set(index, edit.apply(items.get(index)));
        return copy;
    }

    private Optional<Suggestion.Builder> attempt(Suggestion.Kind kind, String text, Chain changed) {
        return trial.admit(changed).map(decision -> Suggestion.builder(kind, text, decision).chain(changed));
    }
}
