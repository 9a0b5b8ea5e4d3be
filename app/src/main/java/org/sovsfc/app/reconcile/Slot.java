package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sovsfc.app.steering.SwitchEntry;

/** The entries of one switch that compete with each other: who wants which, and which are there. */
final class Slot {
    /** What is known about an entry that may be on the switch. */
    enum Presence {
        CONFIRMED,
        /** ONOS has it, and the switch may. */
        UNSURE,
        /** The switch may have it while ONOS does not, as after a restart. ONOS then cannot remove it. */
        INHERITED
    }

    final SwitchEntry.Key key;
    final Set<SwitchTable.Watcher> watchers = new LinkedHashSet<>();
    boolean inFlight;
    long heldToMs;

    private final Map<SwitchEntry, Integer> claims = new LinkedHashMap<>(4);
    private final Map<SwitchEntry.Key, Held> present = new LinkedHashMap<>(4);
    private final List<LateChange> late = new ArrayList<>(0);
    /** Whether they all agree; null if any has changed since that was worked out. */
    private Boolean agreed;

    Slot(SwitchEntry.Key key) {
        this.key = key;
    }

    void claim(SwitchEntry entry, int change) {
        agreed = null;
        claims.merge(entry, change, (count, more) -> count + more == 0 ? null : count + more);
    }

    boolean isClaimed(SwitchEntry entry) {
        return claims.containsKey(entry);
    }

    /** Whether some entry of this key is to be on the switch. */
    boolean wants(SwitchEntry entry) {
        return isInStep() && knows(entry) || wanted().containsKey(entry.key());
    }

    /** The entries to add: wanted ones, and harmless stand-ins through which ONOS can remove inherited ones. */
    List<SwitchEntry> missing() {
        Map<SwitchEntry.Key, SwitchEntry> wanted = wanted();
        List<SwitchEntry> missing = wanted.values().stream().filter(entry -> !isConfirmed(entry))
                .collect(Collectors.toCollection(ArrayList::new));
        present.forEach((key, held) -> {
            if (held.presence == Presence.INHERITED && !wanted.containsKey(key)) {
                missing.add(held.entry.standIn(wanted.values()));
            }
        });
        return missing;
    }

    /** An entry that only yields to another stays until the switch has that. */
    List<SwitchEntry> surplus() {
        Set<SwitchEntry.Key> wanted = wanted().keySet();
        return present.values().stream().filter(held -> held.presence != Presence.INHERITED).map(held -> held.entry)
                .filter(entry -> !wanted.contains(entry.key()) && (!isClaimed(entry) || missing().isEmpty()))
                .collect(Collectors.toList());
    }

    private Map<SwitchEntry.Key, SwitchEntry> wanted() {
        if (claims.size() == 1) {
            SwitchEntry only = claims.keySet().iterator().next();
            return Map.of(only.key(), only);
        }
        Map<SwitchEntry.Key, SwitchEntry> wanted = new LinkedHashMap<>(4);
        for (SwitchEntry entry : claims.keySet()) {
            if (entry.isShared()) {
                wanted.putIfAbsent(entry.key(), entry);
            } else if (claims.keySet().stream().noneMatch(entry::yieldsTo)) {
                wanted.put(entry.key(), entry);
            }
        }
        return wanted;
    }

    private boolean isConfirmed(SwitchEntry entry) {
        Held held = present.get(entry.key());
        return held != null && held.presence == Presence.CONFIRMED && held.entry.actsLike(entry);
    }

    boolean isInStep() {
        if (agreed == null) {
            agreed = agreesBut(entry -> false);
        }
        return !inFlight && agreed;
    }

    /** The same, but that it may lack some entries. */
    boolean isInStepBut(Predicate<SwitchEntry> excused) {
        return !inFlight && agreesBut(excused);
    }

    private boolean agreesBut(Predicate<SwitchEntry> excused) {
        return missing().stream().allMatch(excused) && surplus().isEmpty() && late.stream().noneMatch(this::undoes);
    }

    boolean isEmpty() {
        return !inFlight && claims.isEmpty() && present.isEmpty() && late.isEmpty();
    }

    boolean knows(SwitchEntry entry) {
        return present.containsKey(entry.key());
    }

    void note(SwitchEntry entry, Presence presence, long nowMs) {
        agreed = null;
        present.put(entry.key(), new Held(entry, presence, nowMs));
    }

    /** Notes that an entry was sent. One that ONOS may never have stored stays inherited until it is confirmed. */
    void sent(SwitchEntry entry) {
        Held held = present.get(entry.key());
        note(entry, held != null && held.presence == Presence.INHERITED ? Presence.INHERITED : Presence.UNSURE, 0);
    }

    void removed(SwitchEntry entry) {
        agreed = null;
        present.remove(entry.key());
    }

    /** Notes a change that was given up unanswered. ONOS may still make it, even after later ones. */
    LateChange gaveUp(SwitchEntry entry, boolean adding) {
        agreed = null;
        late.add(new LateChange(entry, adding));
        return late.get(late.size() - 1);
    }

    /** The change has been made by now, or never will be. */
    void settled(LateChange change) {
        agreed = null;
        if (late.remove(change) && undoes(change)) {
            if (change.adding && !change.entry.drops()) {
                // ONOS passes a late addition on to the switch even if it could not store it.
                note(change.entry, Presence.INHERITED, 0);
            } else {
                // A drop cannot leak, and its stand-in would do the very harm that it may be doing.
                sent(change.entry);
            }
        }
    }

    private boolean undoes(LateChange change) {
        SwitchEntry wanted = wanted().get(change.entry.key());
        return change.adding ? wanted == null || !wanted.actsLike(change.entry) : wanted != null;
    }

    void forget() {
        agreed = null;
        late.clear();
        present.clear();
    }

    /** The entries of one presence that the test picks, given each with the time of its confirmation. */
    List<SwitchEntry> pick(Presence presence, BiPredicate<SwitchEntry, Long> test) {
        List<SwitchEntry> picked = new ArrayList<>(0);
        for (Held held : present.values()) {
            if (held.presence == presence && test.test(held.entry, held.sinceMs)) {
                picked.add(held.entry);
            }
        }
        return picked;
    }

    /** An addition or removal that may still reach the switch. */
    static final class LateChange {
        private final SwitchEntry entry;
        private final boolean adding;

        private LateChange(SwitchEntry entry, boolean adding) {
            this.entry = entry;
            this.adding = adding;
        }
    }

    private static final class Held {
        private final SwitchEntry entry;
        private final Presence presence;
        private final long sinceMs;

        Held(SwitchEntry entry, Presence presence, long sinceMs) {
            this.entry = entry;
            this.presence = presence;
            this.sinceMs = sinceMs;
        }
    }
}
