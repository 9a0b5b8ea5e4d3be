package org.sovsfc.engine.format;

import com.google.auto.value.AutoValue;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sovsfc.engine.model.FunctionType;

/** What the app's network configuration says. */
@AutoValue
public abstract class Catalogue {
    /** What holds while there is no configuration. */
    public static final Catalogue DEFAULT = of(FunctionType.DEFAULTS, Map.of(), Map.of(), Map.of());

    public abstract List<FunctionType> functions();

    public abstract Map<String, Set<String>> groups();

    /** The zones that links pass through, by {@code a + "|" + b} as typed. */
    public abstract Map<String, Set<String>> linkZones();

    /** The shared risks of links, by the same keys. */
    public abstract Map<String, Set<String>> linkRisks();

    static Catalogue of(List<FunctionType> functions, Map<String, Set<String>> groups,
                        Map<String, Set<String>> linkZones, Map<String, Set<String>> linkRisks) {
        return new AutoValue_Catalogue(List.copyOf(functions), Collections.unmodifiableMap(groups),
                Collections.unmodifiableMap(linkZones), Collections.unmodifiableMap(linkRisks));
    }
}
