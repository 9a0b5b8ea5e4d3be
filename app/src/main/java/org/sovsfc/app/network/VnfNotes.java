package org.sovsfc.app.network;

import com.google.auto.value.AutoValue;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.sovsfc.api.VnfDeclaration;

/** What the app itself knows about VNFs, by name, beside what ONOS says. */
@AutoValue
public abstract class VnfNotes {
    public static final VnfNotes NONE = of(Map.of(), Set.of(), Set.of());

    public abstract Map<String, VnfDeclaration> declared();

    public abstract Set<String> draining();

    public abstract Set<String> unhealthy();

    /** Also those of configured hosts. */
    public abstract Map<String, PortNames> portNames();

    public VnfNotes withPortNames(Map<String, PortNames> names) {
        return new AutoValue_VnfNotes(declared(), draining(), unhealthy(), Map.copyOf(names));
    }

    public static VnfNotes of(Map<String, VnfDeclaration> declared, Set<String> draining, Set<String> unhealthy) {
        return new AutoValue_VnfNotes(Collections.unmodifiableMap(new TreeMap<>(declared)), Set.copyOf(draining),
                Set.copyOf(unhealthy), Map.of());
    }
}
