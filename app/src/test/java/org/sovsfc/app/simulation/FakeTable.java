package org.sovsfc.app.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sovsfc.app.steering.Rule;

/** Flow rules, by what tells them apart and by the port that they listen at. */
final class FakeTable {
    private final Map<Rule.Key, Installed> byKey = new LinkedHashMap<>();
    private final Map<Long, List<Installed>> byPort = new HashMap<>();

    /** Null if it has no rule of this priority and selector. */
    Installed get(Rule rule) {
        return byKey.get(rule.key());
    }

    void put(Installed entry) {
        remove(entry.rule);
        byKey.put(entry.rule.key(), entry);
        byPort.computeIfAbsent(entry.inPort, port -> new ArrayList<>()).add(entry);
    }

    void remove(Rule rule) {
        Installed old = byKey.remove(rule.key());
        if (old != null) {
            byPort.get(old.inPort).remove(old);
        }
    }

    void clear() {
        byKey.clear();
        byPort.clear();
    }

    Collection<Installed> entries() {
        return byKey.values();
    }

    /** Brings a list of the best matches, which is never empty, up to date with these rules. */
    void lookUp(long port, HeaderBits headers, List<Installed> best) {
        for (long listening : new long[] {port, Installed.ANY_PORT}) {
            for (Installed entry : byPort.getOrDefault(listening, List.of())) {
                if (entry.priority >= best.get(0).priority && entry.matches(port, headers)) {
                    if (entry.priority > best.get(0).priority) {
                        best.clear();
                    }
                    best.add(entry);
                }
            }
        }
    }
}
