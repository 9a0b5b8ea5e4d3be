package org.sovsfc.app.reconcile;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.flow.criteria.Criterion;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.steering.SwitchEntry;

/** Which of the changes that a switch needs may go into its next batch. */
final class WriteOrder {
    private WriteOrder() {
    }

    /** After a failure a slot's additions pause, so that one refused entry does not hold up every removal. */
    static Map<SwitchEntry, Slot> additions(Collection<Slot> slots, long nowMs, Predicate<SwitchEntry> coarsened) {
        Map<SwitchEntry, Slot> due = due(slots, Slot::missing);
        Map<List<Criterion>, BigInteger> narrowest = leadingFences(due, coarsened)
                .collect(Collectors.toMap(Rule::portAndAddresses, Rule::breadth, BigInteger::min));
        due.values().removeIf(slot -> slot.heldToMs > nowMs);
        List<Rule> rules = Rule.among(due.keySet()).collect(Collectors.toList());
        // A port is closed last: until the rules above that are there, rules below may be carrying its chains.
        Set<Criterion> inUse = rules.stream().filter(rule -> !rule.drops() && !RuleCompiler.guardsAVnf(rule))
                .map(rule -> rule.selector().getCriterion(Criterion.Type.IN_PORT)).collect(Collectors.toSet());
        rules.stream().filter(rule -> rule.drops() ? rule.closesAPort() && inUse.containsAll(rule.selector().criteria())
                : narrowest.getOrDefault(rule.portAndAddresses(), rule.breadth()).compareTo(rule.breadth()) < 0)
                .forEach(due::remove);
        return batch(firstKind(due, Comparator.naturalOrder()), true);
    }

    /** The missing fences without which a gate is not sent. */
    static Stream<Rule> fencesBefore(Rule gate, Collection<Slot> slots, Predicate<SwitchEntry> coarsened) {
        return leadingFences(due(slots, Slot::missing), coarsened).filter(fence ->
                fence.portAndAddresses().equals(gate.portAndAddresses())
                        && fence.breadth().compareTo(gate.breadth()) < 0);
    }

    /** A chain's gate for a host's new address lies above the fences that narrower chains have for its MAC address. */
    private static Stream<Rule> leadingFences(Map<SwitchEntry, Slot> due, Predicate<SwitchEntry> coarsened) {
        return Rule.among(due.keySet())
                .filter(rule -> rule.drops() && !rule.isShared() && due.get(rule).isClaimed(rule))
                .filter(coarsened.negate());
    }

    static Map<SwitchEntry, Slot> removals(Collection<Slot> slots) {
        return batch(firstKind(due(slots, Slot::surplus), Comparator.reverseOrder()), false);
    }

    /** The removals that need not wait for additions: those of rules that forward, where no fence is missing. */
    static Map<SwitchEntry, Slot> closures(Collection<Slot> slots) {
        Map<SwitchEntry, Slot> due = due(slots, slot -> slot.holdsAny() ? slot.surplus() : List.of());
        due.entrySet().removeIf(each -> each.getKey().drops() || each.getKey().kind() != SwitchEntry.Kind.FLOW
                || !each.getValue().missing().isEmpty());
        return batch(due, false);
    }

    /** Of more than a batch holds, fences are the first to go in and the last to go out. */
    private static Map<SwitchEntry, Slot> batch(Map<SwitchEntry, Slot> due, boolean adding) {
        if (due.size() <= WriteWindow.MOST_IN_A_BATCH) {
            return due;
        }
        Map<SwitchEntry, Slot> first = new LinkedHashMap<>();
        Stream.of(adding, !adding).flatMap(drops -> due.keySet().stream().filter(entry -> entry.drops() == drops))
                .limit(WriteWindow.MOST_IN_A_BATCH).forEach(entry -> first.put(entry, due.get(entry)));
        return first;
    }

    private static Map<SwitchEntry, Slot> due(Collection<Slot> slots, Function<Slot, List<SwitchEntry>> ofSlot) {
        Map<SwitchEntry, Slot> entries = new LinkedHashMap<>();
        slots.forEach(slot -> ofSlot.apply(slot).forEach(entry -> entries.put(entry, slot)));
        return entries;
    }

    private static Map<SwitchEntry, Slot> firstKind(Map<SwitchEntry, Slot> due, Comparator<SwitchEntry.Kind> order) {
        due.keySet().stream().map(SwitchEntry::kind).min(order)
                .ifPresent(first -> due.keySet().removeIf(entry -> entry.kind() != first));
        return due;
    }
}
