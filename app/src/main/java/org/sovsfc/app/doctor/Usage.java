package org.sovsfc.app.doctor;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.sovsfc.api.MemoryUse;
import org.sovsfc.api.Need;

/** What the chains take of the controller's heap and of the switches' tables, at one moment. */
@AutoValue
public abstract class Usage {
    public abstract MemoryUse memory();

    /** By the ids of the switches that state a size. */
    public abstract Map<String, TableUse> tables();

    public static Usage of(MemoryUse memory, Map<String, TableUse> tables) {
        return new AutoValue_Usage(memory, tables);
    }

    /** How many rules a switch has, if it states a size. */
    public OptionalInt rulesAt(String id) {
        return tables().containsKey(id) ? OptionalInt.of(tables().get(id).rules()) : OptionalInt.empty();
    }

    /** A problem for each limit that is exceeded. */
    public List<Need> needs() {
        List<Need> needs = new ArrayList<>();
        if (memory().usedBytes() > memory().limitBytes()) {
            needs.add(Need.problem(Need.Kind.MEMORY, "heap", String.format(Locale.ROOT,
                    "the %,d stored chains need about %,d MB of the controller's heap and its limit is %,d MB, so it "
                            + "refuses more and may run out of memory",
                    memory().chains(), memory().usedBytes() >> 20, memory().limitBytes() >> 20),
                    "remove chains, or start ONOS with a larger heap (-Xmx)"));
        }
        tables().values().stream().filter(table -> table.rules() > table.maxRules()).forEach(table ->
                needs.add(Need.problem(Need.Kind.TABLE_SIZE, table.name(), String.format(Locale.ROOT,
                        "switch %s has %,d rules of the app's and its sfc.maxRules is %,d, so it is given no new route",
                        table.name(), table.rules(), table.maxRules()),
                        "remove chains that use it, or raise sfc.maxRules")));
        return needs;
    }

    /** The table of one switch. */
    @AutoValue
    public abstract static class TableUse {
        public abstract String name();

        public abstract int rules();

        public abstract int maxRules();

        public static TableUse of(String name, int rules, int maxRules) {
            return new AutoValue_Usage_TableUse(name, rules, maxRules);
        }
    }
}
