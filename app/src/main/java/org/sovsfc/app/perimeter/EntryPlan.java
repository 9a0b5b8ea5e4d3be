package org.sovsfc.app.perimeter;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Set;
import org.sovsfc.app.steering.Traffic;
import org.sovsfc.app.store.OverlapWarning;

/** What is dropped and let in at an entry point, given the other chains at its port. */
@AutoValue
abstract class EntryPlan {
    /** For each of {@link EntryPoint#byMac()}, how many address bits its rules are to count as fixing. */
    abstract List<Integer> macBits();

    /** The indices of those that get a gate. */
    abstract Set<Integer> macGates();

    abstract List<Traffic> errorFences();

    abstract List<Traffic> errorGates();

    abstract List<Traffic> fragmentGates();

    /** Whether what a transparent VNF sends untagged is let in. */
    abstract boolean answers();

    abstract List<OverlapWarning> cautions();

    static EntryPlan of(List<Integer> macBits, Set<Integer> macGates, List<Traffic> errorFences,
                       List<Traffic> errorGates, List<Traffic> fragmentGates, boolean answers,
                               List<OverlapWarning> cautions) {
        return new AutoValue_EntryPlan(macBits, macGates, errorFences, errorGates, fragmentGates, answers, cautions);
    }
}
