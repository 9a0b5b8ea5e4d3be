package org.sovsfc.app.reconcile;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.net.flow.TrafficSelector;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.SwitchEntry;

/** The app's entries as a switch itself has listed them. */
final class TableListing {
    /** The slots that were written to while the switch was asked, about which it proves nothing. */
    final Set<SwitchEntry.Key> overtaken = new HashSet<>();
    final long askedMs;

    private final Map<SwitchEntry.Key, SwitchEntry> entries = new LinkedHashMap<>();
    private Set<TrafficSelector> selectors;

    TableListing(long askedMs) {
        this.askedMs = askedMs;
    }

    void fill(Collection<SwitchEntry> listed) {
        listed.forEach(entry -> entries.put(entry.key(), entry));
    }

    Collection<SwitchEntry> entries() {
        return entries.values();
    }

    /** Whether it has this very entry, with these actions. */
    boolean has(SwitchEntry entry) {
        return hasKeyOf(entry) && entries.get(entry.key()).actsLike(entry);
    }

    boolean hasKeyOf(SwitchEntry entry) {
        return entries.containsKey(entry.key());
    }

    /** Whether it has a fence, or the coarser one that stands in for it, at any priority. */
    boolean hasFence(Rule fence) {
        if (selectors == null) {
            selectors = Rule.among(entries()).map(Rule::selector).collect(Collectors.toSet());
        }
        return selectors.contains(fence.selector())
                || fence.coarser().filter(coarse -> selectors.contains(coarse.selector())).isPresent();
    }
}
