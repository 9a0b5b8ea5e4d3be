package org.sovsfc.app.perimeter;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Set;
import org.sovsfc.app.steering.Traffic;
import org.sovsfc.app.store.Caution;

/** What is dropped and let in at a door, given the other chains at its port. */
@AutoValue
abstract class DoorPlan {
    /** For each of {@link Door#byMac()}, how many address bits its rules are to count as fixing. */
    abstract List<Integer> macBits();

    /** The indices of those that get a gate. */
    abstract Set<Integer> macGates();

    abstract List<Traffic> errorFences();

    abstract List<Traffic> errorGates();

    abstract List<Traffic> fragmentGates();

    /** Whether what a transparent VNF sends untagged is let in. */
    abstract boolean answers();

    abstract List<Caution> cautions();

    static DoorPlan of(List<Integer> macBits, Set<Integer> macGates, List<Traffic> errorFences,
                       List<Traffic> errorGates, List<Traffic> fragmentGates, boolean answers, List<Caution> cautions) {
        return new AutoValue_DoorPlan(macBits, macGates, errorFences, errorGates, fragmentGates, answers, cautions);
    }
}
