package org.sovsfc.engine.policy;

import com.google.auto.value.AutoValue;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;

/** Which zones an element may be in. Groups are already expanded, so equal rules admit the same elements. */
@AutoValue
public abstract class ZoneRule {
    public static final ZoneRule ANYWHERE = new AutoValue_ZoneRule(Set.of(), Set.of(), Set.of());

    /** Lists that hold together. */
    abstract Set<Set<String>> required();

    abstract Set<String> avoided();

    /** The ids of nodes that are ruled out whatever their zones. */
    abstract Set<String> keptOff();

    /** The rule for the switches and links of a segment: equations 22 and 24. */
    public static ZoneRule ofSegment(Network network, Chain chain, int segment) {
        return of(network, chain, List.of(chain.transitIn(), chain.tenantPolicy().transitIn(),
                ownTransit(chain, segment)));
    }

    /** The rule for the VNF of a stage, which the segments on both its sides pass: equations 21 and 23. */
    public static ZoneRule ofStage(Network network, Chain chain, int stage) {
        return of(network, chain, List.of(chain.processIn(), chain.stages().get(stage).processIn(), chain.transitIn(),
                chain.tenantPolicy().processIn(), chain.tenantPolicy().transitIn(), ownTransit(chain, stage),
                ownTransit(chain, stage + 1)));
    }

    private static Set<String> ownTransit(Chain chain, int segment) {
        return chain.segmentTransitIn().isEmpty() ? Set.of() : chain.segmentTransitIn().get(segment);
    }

    private static ZoneRule of(Network network, Chain chain, List<Set<String>> lists) {
        Set<Set<String>> required = new HashSet<>();
        for (Set<String> zones : lists) {
            if (!zones.isEmpty()) {
                required.add(network.expand(zones));
            }
        }
        return new AutoValue_ZoneRule(required, network.avoidedBy(chain), chain.keepOff());
    }

    public boolean admitsNode(Node node) {
        return admitsPlace(node.zones()) && !keptOff().contains(node.id());
    }

    /** A switch or VNF must be in at least one zone of each list. */
    public boolean admitsPlace(Set<String> zones) {
        for (Set<String> listed : required()) {
            if (Collections.disjoint(listed, zones)) {
                return false;
            }
        }
        return Collections.disjoint(avoided(), zones);
    }

    /** All of a link's own zones must be in each list. */
    public boolean admitsLink(Set<String> zones) {
        for (Set<String> listed : required()) {
            if (!listed.containsAll(zones)) {
                return false;
            }
        }
        return avoided().isEmpty() || Collections.disjoint(avoided(), zones) && !zones.contains(Link.UNSTATED);
    }

    /** Whether whatever this rule admits, the other admits too. */
    public boolean isAtLeastAsStrictAs(ZoneRule other) {
        return avoided().containsAll(other.avoided()) && keptOff().containsAll(other.keptOff())
                && other.required().stream().allMatch(theirs -> required().stream().anyMatch(theirs::containsAll));
    }
}
