package org.sovsfc.app.reconcile;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;
import org.sovsfc.app.steering.Rule;

/** The app's rules as a switch itself has listed them. */
final class Reading {
    /** The matches that were written to while the switch was asked, about which it proves nothing. */
    final Set<Set<Criterion>> overtaken = new HashSet<>();
    final long askedMs;

    private final Map<Rule.Key, Rule> rules = new LinkedHashMap<>();
    private Set<TrafficSelector> selectors;

    Reading(long askedMs) {
        this.askedMs = askedMs;
    }

    void fill(Collection<Rule> listed) {
        listed.forEach(rule -> rules.put(rule.key(), rule));
    }

    Collection<Rule> rules() {
        return rules.values();
    }

    /** Whether it has this very rule, with these actions. */
    boolean has(Rule rule) {
        return hasKeyOf(rule) && rules.get(rule.key()).treatment().equals(rule.treatment());
    }

    boolean hasKeyOf(Rule rule) {
        return rules.containsKey(rule.key());
    }

    /** Whether it has a fence, or the coarser one that stands in for it, at any priority. */
    boolean hasFence(Rule fence) {
        if (selectors == null) {
            selectors = rules().stream().map(Rule::selector).collect(Collectors.toSet());
        }
        return selectors.contains(fence.selector())
                || fence.coarser().filter(coarse -> selectors.contains(coarse.selector())).isPresent();
    }
}
