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

    boolean inFlight;
    long heldToMs;

    // A controller has hundreds of thousands of slots, nearly all with one or two entries: so lists, not maps.
    private final List<Claimed> claims = new ArrayList<>(1);
    private final List<Held> present = new ArrayList<>(1);
    private List<LateChange> late = List.of();
    private Set<SwitchTable.Watcher> watchers = Set.of();
    /** Whether they all agree; null if any has changed since that was worked out. */
    private Boolean agreed;

    Slot(SwitchEntry.Key key) {
        this.key = key;
    }

    /** Says whether it was the entry's first claim or its last. */
    boolean claim(SwitchEntry entry, int change) {
        Claimed claimed = claimOf(entry);
        if (claimed == null) {
            claims.add(new Claimed(entry, change));
        } else if (claimed.count + change == 0) {
            claims.remove(claimed);
        } else {
            claimed.count += change;
            return false;
        }
        agreed = null;
        return true;
    }

    private Claimed claimOf(SwitchEntry entry) {
        for (Claimed each : claims) {
            if (each.entry.equals(entry)) {
                return each;
            }
        }
        return null;
    }

    private Held held(SwitchEntry entry) {
        for (Held each : present) {
            if (each.entry.key().equals(entry.key())) {
                return each;
            }
        }
        return null;
    }

    boolean isClaimed(SwitchEntry entry) {
        return claimOf(entry) != null;
    }

    Set<SwitchTable.Watcher> watchers() {
        return watchers;
    }

    void watch(SwitchTable.Watcher watcher) {
        watchers = watchers.isEmpty() ? new LinkedHashSet<>(4) : watchers;
        watchers.add(watcher);
    }

    /** Tells its watchers that it is in step, and forgets them. */
    void release() {
        watchers.forEach(SwitchTable.Watcher::rulesChanged);
        watchers = Set.of();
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
        present.forEach(held -> {
            if (held.presence == Presence.INHERITED && !wanted.containsKey(held.entry.key())) {
                missing.add(held.entry.standIn(wanted.values()));
            }
        });
        return missing;
    }

    /** An entry that only yields to another stays until the switch has that. */
    List<SwitchEntry> surplus() {
        Set<SwitchEntry.Key> wanted = wanted().keySet();
        return present.stream().filter(held -> held.presence != Presence.INHERITED).map(held -> held.entry)
                .filter(entry -> !wanted.contains(entry.key()) && (!isClaimed(entry) || missing().isEmpty()))
                .collect(Collectors.toList());
    }

    private Map<SwitchEntry.Key, SwitchEntry> wanted() {
        if (claims.size() == 1) {
            SwitchEntry only = claims.get(0).entry;
            return Map.of(only.key(), only);
        }
        Map<SwitchEntry.Key, SwitchEntry> wanted = new LinkedHashMap<>(4);
        for (Claimed claimed : claims) {
            SwitchEntry entry = claimed.entry;
            if (entry.isShared()) {
                wanted.putIfAbsent(entry.key(), entry);
            } else if (claims.stream().noneMatch(other -> entry.yieldsTo(other.entry))) {
                wanted.put(entry.key(), entry);
            }
        }
        return wanted;
    }

    private boolean isConfirmed(SwitchEntry entry) {
        Held held = held(entry);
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

    boolean holdsAny() {
        return !present.isEmpty();
    }

    boolean knows(SwitchEntry entry) {
        return held(entry) != null;
    }

    void note(SwitchEntry entry, Presence presence, long nowMs) {
        agreed = null;
        Held before = held(entry);
        if (before == null) {
            present.add(new Held(entry, presence, nowMs));
        } else {
            present.set(present.indexOf(before), new Held(entry, presence, nowMs));
        }
    }

    /** Notes that an entry was sent. One that ONOS may never have stored stays inherited until it is confirmed. */
    void sent(SwitchEntry entry) {
        Held held = held(entry);
        note(entry, held != null && held.presence == Presence.INHERITED ? Presence.INHERITED : Presence.UNSURE, 0);
    }

    void removed(SwitchEntry entry) {
        agreed = null;
        present.remove(held(entry));
    }

    /** Notes a change that was given up unanswered. ONOS may still make it, even after later ones. */
    LateChange gaveUp(SwitchEntry entry, boolean adding) {
        agreed = null;
        late = new ArrayList<>(late);
        late.add(new LateChange(entry, adding));
        return late.get(late.size() - 1);
    }

    /** The change has been made by now, or never will be. */
    void settled(LateChange change) {
        agreed = null;
        if (!late.isEmpty() && late.remove(change) && undoes(change)) {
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
        late = List.of();
        present.clear();
    }

    /** The entries of one presence that the test picks, given each with the time of its confirmation. */
    List<SwitchEntry> pick(Presence presence, BiPredicate<SwitchEntry, Long> test) {
        List<SwitchEntry> picked = new ArrayList<>(0);
        for (Held held : present) {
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

    private static final class Claimed {
        private final SwitchEntry entry;
        private int count;

        Claimed(SwitchEntry entry, int count) {
            this.entry = entry;
            this.count = count;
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
