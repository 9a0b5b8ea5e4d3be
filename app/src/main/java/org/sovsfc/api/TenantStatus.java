package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import org.sovsfc.mapping.Mapped;

/** A defined tenant, with what its admitted chains take of its quotas. */
@AutoValue
public abstract class TenantStatus implements JsonDocument {
    @Mapped.Inline
    public abstract TenantDefinition definition();

    /** How many it has, admitted or not. */
    public abstract int chains();

    public abstract int admitted();

    public abstract double usedMbps();

    public abstract double usedCpu();

    @Internal
    public static TenantStatus of(TenantDefinition definition, int chains, int admitted, double usedMbps,
            double usedCpu) {
        return new AutoValue_TenantStatus(definition, chains, admitted, usedMbps, usedCpu);
    }
}
