package org.sovsfc.app.reconcile;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.onosproject.net.flow.criteria.Criterion;
import org.sovsfc.app.steering.Rule;

/** The rules of one switch that compete for one match: who wants which, and which are there. */
final class Slot {
    /** What is known about a rule that may be on the switch. */
    enum Presence {
        CONFIRMED,
        /** ONOS has it, and the switch may. */
        UNSURE,
        /** The switch may have it while ONOS does not, as after a restart. ONOS then cannot remove it. */
        INHERITED
    }

    final Set<Criterion> match;
    final Set<SwitchTable.Watcher> watchers = new LinkedHashSet<>();
    boolean inFlight;
    long heldToMs;

    private final Map<Rule, Integer> claims = new LinkedHashMap<>(4);
    private final Map<Rule.Key, Held> present = new LinkedHashMap<>(4);
    private final List<Stray> strays = new ArrayList<>(0);
    /** Whether they all agree; null if any has changed since that was worked out. */
    private Boolean agreed;

    Slot(Set<Criterion> match) {
        this.match = match;
    }

    void claim(Rule rule, int change) {
        agreed = null;
        claims.merge(rule, change, (count, more) -> count + more == 0 ? null : count + more);
    }

    boolean isClaimed(Rule rule) {
        return claims.containsKey(rule);
    }

    /** Whether some rule of this priority and selector is to be on the switch. */
    boolean wants(Rule rule) {
        return wanted().containsKey(rule.key());
    }

    /** The rules to add: wanted ones, and harmless stand-ins through which ONOS can remove inherited ones. */
    List<Rule> missing() {
        Map<Rule.Key, Rule> wanted = wanted();
        List<Rule> missing = wanted.values().stream().filter(rule -> !isConfirmed(rule))
                .collect(Collectors.toCollection(ArrayList::new));
        present.forEach((key, held) -> {
            if (held.presence == Presence.INHERITED && !wanted.containsKey(key)) {
                missing.add(standIn(held.rule, wanted.values()));
            }
        });
        return missing;
    }

    /** It does what the gate that is wanted in its place does, or else drops. */
    private static Rule standIn(Rule inherited, Collection<Rule> wanted) {
        return wanted.stream().filter(rule -> rule.selector().equals(inherited.selector()))
                .max(Comparator.comparingInt(Rule::priority))
                .map(rule -> Rule.of(rule.device(), inherited.priority(), rule.selector(), rule.treatment()))
                .orElseGet(inherited::dropping);
    }

    List<Rule> surplus() {
        Set<Rule.Key> wanted = wanted().keySet();
        return present.values().stream().filter(held -> held.presence != Presence.INHERITED).map(held -> held.rule)
                .filter(rule -> !wanted.contains(rule.key())).collect(Collectors.toList());
    }

    private Map<Rule.Key, Rule> wanted() {
        BigInteger narrowest = claims.keySet().stream().map(Rule::breadth).filter(breadth -> breadth.signum() > 0)
                .min(Comparator.naturalOrder()).orElse(BigInteger.ZERO);
        Map<Rule.Key, Rule> wanted = new LinkedHashMap<>(4);
        claims.keySet().stream().filter(rule -> rule.breadth().compareTo(narrowest) <= 0)
                // Of several chains that may each carry the same shared traffic, the first keeps it.
                .forEach(rule -> wanted.merge(rule.key(), rule,
                        (first, later) -> later.breadth().signum() == 0 ? first : later));
        return wanted;
    }

    private boolean isConfirmed(Rule rule) {
        Held held = present.get(rule.key());
        return held != null && held.presence == Presence.CONFIRMED && held.rule.treatment().equals(rule.treatment());
    }

    boolean inStep() {
        if (agreed == null) {
            agreed = missing().isEmpty() && surplus().isEmpty() && strays.stream().noneMatch(this::undoes);
        }
        return !inFlight && agreed;
    }

    boolean isEmpty() {
        return !inFlight && claims.isEmpty() && present.isEmpty() && strays.isEmpty();
    }

    boolean knows(Rule rule) {
        return present.containsKey(rule.key());
    }

    void note(Rule rule, Presence presence, long nowMs) {
        agreed = null;
        present.put(rule.key(), new Held(rule, presence, nowMs));
    }

    /** Notes that a rule was sent. One that ONOS may never have stored stays inherited until it is confirmed. */
    void sent(Rule rule) {
        Held held = present.get(rule.key());
        note(rule, held != null && held.presence == Presence.INHERITED ? Presence.INHERITED : Presence.UNSURE, 0);
    }

    void removed(Rule rule) {
        agreed = null;
        present.remove(rule.key());
    }

    /** Notes a change that was given up unanswered. ONOS may still make it, even after later ones. */
    Stray strayed(Rule rule, boolean adding) {
        agreed = null;
        strays.add(new Stray(rule, adding));
        return strays.get(strays.size() - 1);
    }

    /** The change has been made by now, or never will be. */
    void settled(Stray stray) {
        agreed = null;
        if (strays.remove(stray) && undoes(stray)) {
            if (stray.adding && !stray.rule.drops()) {
                // ONOS passes a late addition on to the switch even if it could not store it.
                note(stray.rule, Presence.INHERITED, 0);
            } else {
                // A drop cannot leak, and its stand-in would do the very harm that it may be doing.
                sent(stray.rule);
            }
        }
    }

    private boolean undoes(Stray stray) {
        Rule wanted = wanted().get(stray.rule.key());
        return stray.adding ? wanted == null || !wanted.treatment().equals(stray.rule.treatment()) : wanted != null;
    }

    void forget() {
        agreed = null;
        strays.clear();
        present.clear();
    }

    /**
     * Withdraws the confirmation of the rules that the test picks, given each with the time of its confirmation, and
     * says whether there were any.
     */
    boolean doubt(BiPredicate<Rule, Long> test) {
        List<Rule> doubted = present.values().stream()
                .filter(held -> held.presence == Presence.CONFIRMED && test.test(held.rule, held.sinceMs))
                .map(held -> held.rule).collect(Collectors.toList());
        doubted.forEach(rule -> note(rule, Presence.UNSURE, 0));
        return !doubted.isEmpty();
    }

    /** An addition or removal that may still reach the switch. */
    static final class Stray {
        private final Rule rule;
        private final boolean adding;

        private Stray(Rule rule, boolean adding) {
            this.rule = rule;
            this.adding = adding;
        }
    }

    private static final class Held {
        private final Rule rule;
        private final Presence presence;
        private final long sinceMs;

        Held(Rule rule, Presence presence, long sinceMs) {
            this.rule = rule;
            this.presence = presence;
            this.sinceMs = sinceMs;
        }
    }
}
