package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;

/** What came of defining or changing a tenant; in a dry run, what would. */
@AutoValue
public abstract class TenantResult implements JsonDocument {
    public abstract TenantDefinition tenant();

    public abstract boolean dryRun();

    /** The chains that take another way, those of other tenants that make room included. */
    public abstract List<String> moved();

    /** The chains that stop. */
    public abstract List<RejectedChain> suspended();

    /** The chains that were waiting and no longer are. */
    public abstract List<String> admitted();

    @Internal
    public static TenantResult of(TenantDefinition tenant, boolean dryRun, List<String> moved,
            List<RejectedChain> suspended, List<String> admitted) {
        return new AutoValue_TenantResult(tenant, dryRun, moved, suspended, admitted);
    }
}
