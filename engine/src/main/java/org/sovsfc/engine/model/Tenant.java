package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A tenant that the operator has defined. */
@AutoValue
public abstract class Tenant {
    public abstract String name();

    public abstract TenantPolicy policy();

    public abstract Map<Quota, Double> quotas();

    /** The ends that its own logins may name. The engine only carries them. */
    public abstract List<String> endpoints();

    public static Tenant of(String name, TenantPolicy policy, Map<Quota, Double> quotas, List<String> endpoints) {
        return new AutoValue_Tenant(name, policy, Collections.unmodifiableMap(new TreeMap<>(quotas)),
                List.copyOf(endpoints));
    }

    public Tenant withQuotas(Map<Quota, Double> quotas) {
        return of(name(), policy(), quotas, endpoints());
    }
}
