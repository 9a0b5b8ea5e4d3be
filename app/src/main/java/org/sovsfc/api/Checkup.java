package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Whether this controller and these switches can keep the chains' guarantees, and what they lack. */
@AutoValue
public abstract class Checkup implements JsonDocument {
    /** Whether there is nothing but advice. */
    public abstract boolean healthy();

    /** The unmet needs, problems before advice. */
    public abstract List<Need> needs();

    /** How close the stored chains are to what the heap holds. */
    public abstract Optional<MemoryUse> memory();

    @Internal
    public Checkup withMemory(MemoryUse use) {
        return new AutoValue_Checkup(healthy(), needs(), Optional.of(use));
    }

    @Internal
    public static Checkup of(Collection<Need> needs) {
        return new AutoValue_Checkup(needs.stream().noneMatch(need -> need.severity() == Need.Severity.PROBLEM),
                needs.stream().sorted(Comparator.comparing(Need::severity).thenComparing(Need::kind)
                        .thenComparing(Need::subject)).collect(Collectors.toUnmodifiableList()), Optional.empty());
    }
}
