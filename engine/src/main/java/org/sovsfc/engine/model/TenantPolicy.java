package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The rules that hold for each chain of a tenant, beside the chain's own. An empty set of zones is no rule. */
@AutoValue
public abstract class TenantPolicy {
    /** That of a tenant which is only a label. */
    public static final TenantPolicy NONE = of(Set.of(), Set.of(), Set.of(), true);

    public abstract Set<String> processIn();

    public abstract Set<String> transitIn();

    public abstract Set<String> avoid();

    public abstract boolean allowsFailOpen();

    /** Whether a meter holds each chain to its rates. */
    public abstract boolean police();

    public static TenantPolicy of(Set<String> processIn, Set<String> transitIn, Set<String> avoid,
            boolean allowsFailOpen) {
        return new AutoValue_TenantPolicy(processIn, transitIn, avoid, allowsFailOpen, false);
    }

    public TenantPolicy withPolice(boolean police) {
        return new AutoValue_TenantPolicy(processIn(), transitIn(), avoid(), allowsFailOpen(), police);
    }

    public TenantPolicy withZones(Set<String> processIn, Set<String> transitIn, Set<String> avoid) {
        return new AutoValue_TenantPolicy(processIn, transitIn, avoid, allowsFailOpen(), police());
    }

    public TenantPolicy withoutZones() {
        return withZones(Set.of(), Set.of(), Set.of());
    }

    public TenantPolicy zonesOnly() {
        return of(processIn(), transitIn(), avoid(), true);
    }

    /** The zone rules that it has, by their field names. */
    public Map<String, Set<String>> zoneRules() {
        Map<String, Set<String>> rules = new LinkedHashMap<>();
        rules.put("processIn", processIn());
        rules.put("transitIn", transitIn());
        rules.put("avoid", avoid());
        rules.values().removeIf(Set::isEmpty);
        return rules;
    }

    /** Those as a message names them. */
    public String describe() {
        return zoneRules().entrySet().stream().map(rule -> rule.getKey() + " " + String.join("+", rule.getValue()))
                .collect(Collectors.joining(", "));
    }
}
