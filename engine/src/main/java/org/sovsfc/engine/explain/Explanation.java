package org.sovsfc.engine.explain;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Rejection;

/** The answer to "why not?" for one chain. */
@AutoValue
public abstract class Explanation {
    public abstract Chain chain();

    /** Absent if the chain is admitted. */
    public abstract Optional<Rejection> rejection();

    /** Each one, applied alone, admits the chain and keeps every admitted one. */
    public abstract List<Suggestion> suggestions();

    /** False if time ran out, so that there may be further or smaller changes. */
    public abstract boolean complete();

    static Explanation of(Chain chain, Optional<Rejection> rejection, List<Suggestion> suggestions, boolean complete) {
        return new AutoValue_Explanation(chain, rejection, List.copyOf(suggestions), complete);
    }

    public String id() {
        return chain().id();
    }

    public boolean admitted() {
        return rejection().isEmpty();
    }

    /** The whole answer, for people. */
    public List<String> lines() {
        return lines(id(), rejection(), suggestions().stream().map(Suggestion::text).collect(Collectors.toList()),
                complete());
    }

    public static List<String> lines(String id, Optional<Rejection> rejection, List<String> suggestions,
            boolean complete) {
        if (rejection.isEmpty()) {
            return List.of(id + " is admitted.");
        }
        Rejection why = rejection.get();
        List<String> lines = new ArrayList<>(List.of(id + " is not admitted (" + why.reason() + "): " + why.detail()
                + "."));
        if (!suggestions.isEmpty()) {
            lines.add(suggestions.size() == 1 ? "This would admit it:" : "Any one of these would admit it:");
            suggestions.forEach(text -> lines.add("  - " + text));
        }
        if (!complete) {
            lines.add("Time ran out before every change was tried.");
        } else if (suggestions.isEmpty()) {
            lines.add("No single change of its latency budget, zones or rate, or of one capacity, would admit it.");
        }
        return lines;
    }
}
