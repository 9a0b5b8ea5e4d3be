package org.sovsfc.app.network;

import com.google.auto.value.AutoValue;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.engine.model.Tenant;

/** What the app itself knows beside what ONOS says. VNFs go by their names. */
@AutoValue
public abstract class NetworkNotes {
    public static final NetworkNotes NONE = of(Map.of(), Set.of(), Set.of());

    public abstract Map<String, VnfDeclaration> declared();

    public abstract Set<String> draining();

    public abstract Set<String> unhealthy();

    /** Also those of configured hosts. */
    public abstract Map<String, PortNames> portNames();

    public abstract List<Drain> drains();

    /** The ids of the links that lose their probes. */
    public abstract Set<String> silentLinks();

    public abstract List<Tenant> tenants();

    public NetworkNotes withTenants(Collection<Tenant> tenants) {
        return new AutoValue_NetworkNotes(declared(), draining(), unhealthy(), portNames(), drains(), silentLinks(),
                List.copyOf(tenants));
    }

    public NetworkNotes with(Collection<Drain> drains, Set<String> silentLinks) {
        return new AutoValue_NetworkNotes(declared(), draining(), unhealthy(), portNames(), List.copyOf(drains),
                Set.copyOf(silentLinks), tenants());
    }

    public NetworkNotes withPortNames(Map<String, PortNames> names) {
        return new AutoValue_NetworkNotes(declared(), draining(), unhealthy(), Map.copyOf(names), drains(),
                silentLinks(), tenants());
    }

    public static NetworkNotes of(Map<String, VnfDeclaration> declared, Set<String> draining, Set<String> unhealthy) {
        return new AutoValue_NetworkNotes(Collections.unmodifiableMap(new TreeMap<>(declared)), Set.copyOf(draining),
                Set.copyOf(unhealthy), Map.of(), List.of(), Set.of(), List.of());
    }
}
