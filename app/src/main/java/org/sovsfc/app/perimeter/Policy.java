package org.sovsfc.app.perimeter;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.policy.ZoneRule;

/** What a chain demands of the way that its packets take. */
@AutoValue
abstract class Policy {
    /** The chain with nothing but those demands. */
    abstract Chain rules();

    /** Replies pass the functions backwards. */
    static Policy of(Chain chain, boolean replies) {
        return new AutoValue_Policy(Chain.builder("", "", "", 1).stages(inOrder(chain.stages(), replies))
                .processIn(chain.processIn()).transitIn(chain.transitIn()).avoid(chain.avoid())
                .segmentTransitIn(inOrder(chain.segmentTransitIn(), replies)).maxLatencyMs(chain.maxLatencyMs())
                .tenantPolicy(chain.tenantPolicy().zonesOnly()).police(chain.isPoliced()).build());
    }

    private static <T> List<T> inOrder(List<T> items, boolean backwards) {
        List<T> ordered = new ArrayList<>(items);
        if (backwards) {
            Collections.reverse(ordered);
        }
        return ordered;
    }

    /** Whether any way that this one allows keeps the other's zone rules. */
    boolean keepsZonesOf(Policy other, Network network) {
        Chain mine = rules();
        Chain theirs = other.rules();
        ZoneRule anyVnf = ZoneRule.ofStage(network,
                theirs.toBuilder().functions("").segmentTransitIn(List.of()).build(), 0);
        return equals(other) || segments(network).allMatch(own ->
                other.segments(network).allMatch(own::isAtLeastAsStrictAs))
                && IntStream.range(0, mine.stages().size()).allMatch(i -> {
                    ZoneRule own = ZoneRule.ofStage(network, mine, i);
                    return own.isAtLeastAsStrictAs(anyVnf) && IntStream.range(0, theirs.stages().size())
                            .filter(k -> theirs.stages().get(k).function().equals(mine.stages().get(i).function()))
                            .allMatch(k -> own.isAtLeastAsStrictAs(ZoneRule.ofStage(network, theirs, k)));
                });
    }

    /** Whether it also passes the other's functions in their order, within its latency budget, and any meter. */
    boolean keepsAllOf(Policy other, Network network) {
        return passesRestOf(other, 0, 0) && budgetMs() <= other.budgetMs() && keepsZonesOf(other, network)
                && (rules().police() || !other.rules().police());
    }

    /** Whether, with so many of each one's functions behind, it still passes those that the other has ahead. */
    boolean passesRestOf(Policy other, int ownBehind, int othersBehind) {
        int passed = othersBehind;
        List<Stage> due = other.rules().stages();
        for (Stage stage : rules().stages().subList(ownBehind, rules().stages().size())) {
            passed += passed < due.size() && due.get(passed).function().equals(stage.function()) ? 1 : 0;
        }
        return passed == due.size();
    }

    private double budgetMs() {
        return rules().maxLatencyMs().orElse(Double.POSITIVE_INFINITY);
    }

    private Stream<ZoneRule> segments(Network network) {
        return IntStream.rangeClosed(0, rules().stages().size()).mapToObj(k -> ZoneRule.ofSegment(network, rules(), k));
    }
}
