package org.sovsfc.app.doctor;

import com.google.auto.value.AutoValue;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.app.switches.RangeGuard;
import org.sovsfc.app.switches.Reading;

/** What a reading shows of a switch that ONOS has as available, beside what the switch should have. */
@AutoValue
public abstract class SwitchFacts {
    public abstract String name();

    public abstract Reading reading();

    /** The ids of the app's rules that ONOS holds and the switch did not list. */
    public abstract Set<Long> missingRules();

    public abstract Set<RangeGuard> missingGuards();

    /** Of a switch that listed nothing, nothing is known to be missing. */
    public static SwitchFacts of(String name, Reading reading, Collection<FlowEntry> stored, Set<RangeGuard> guards) {
        return reading.table().map(table -> {
            Set<Long> missing = ids(stored);
            table.cookies().forEach(missing::remove);
            return create(name, reading, missing, RangeGuard.missing(guards, table));
        }).orElseGet(() -> create(name, reading, Set.of(), Set.of()));
    }

    public boolean lacksAny() {
        return !missingRules().isEmpty() || !missingGuards().isEmpty();
    }

    /** Keeps as missing only what was missing earlier too, since a rule may be on its way. */
    public SwitchFacts since(SwitchFacts earlier) {
        return create(name(), reading(), both(missingRules(), earlier.missingRules()),
                both(missingGuards(), earlier.missingGuards()));
    }

    private static SwitchFacts create(String name, Reading reading, Set<Long> rules, Set<RangeGuard> guards) {
        return new AutoValue_SwitchFacts(name, reading, Set.copyOf(rules), Set.copyOf(guards));
    }

    private static Set<Long> ids(Collection<FlowEntry> entries) {
        return entries.stream().map(entry -> entry.id().value()).collect(Collectors.toCollection(HashSet::new));
    }

    private static <T> Set<T> both(Set<T> some, Set<T> others) {
        return some.stream().filter(others::contains).collect(Collectors.toSet());
    }
}
