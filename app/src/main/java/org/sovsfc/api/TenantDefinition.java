package org.sovsfc.api;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Quota;
import org.sovsfc.engine.model.Tenant;
import org.sovsfc.mapping.Mapped;

/** A tenant's standing policy and quotas: a whole {@link TenantRequest}, checked. No zones means no such rule. */
public final class TenantDefinition implements JsonDocument {
    @Mapped.Inline
    private final Tenant tenant;

    TenantDefinition(Tenant tenant) {
        this.tenant = tenant;
    }

    @Internal
    public static TenantDefinition wrap(Object engineTenant) {
        return new TenantDefinition((Tenant) engineTenant);
    }

    @Internal
    public <T> T unwrap(Class<T> engineType) {
        return engineType.cast(tenant);
    }

    public String name() {
        return tenant.name();
    }

    public Set<String> processIn() {
        return tenant.policy().processIn();
    }

    public Set<String> transitIn() {
        return tenant.policy().transitIn();
    }

    public Set<String> avoid() {
        return tenant.policy().avoid();
    }

    /** Whether its chains may fail open. */
    public boolean failOpen() {
        return tenant.policy().allowsFailOpen();
    }

    /** Whether a meter holds each of its chains to its rates. */
    public boolean police() {
        return tenant.policy().police();
    }

    public OptionalDouble maxMbps() {
        return quota(Quota.MBPS);
    }

    public OptionalDouble maxCpu() {
        return quota(Quota.CPU);
    }

    public OptionalInt maxChains() {
        return quota(Quota.CHAINS).stream().mapToInt(most -> (int) most).findAny();
    }

    public List<String> endpoints() {
        return tenant.endpoints();
    }

    private OptionalDouble quota(Quota quota) {
        return Stream.ofNullable(tenant.quotas().get(quota)).mapToDouble(most -> most).findAny();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof TenantDefinition && tenant.equals(((TenantDefinition) other).tenant);
    }

    @Override
    public int hashCode() {
        return tenant.hashCode();
    }

    @Override
    public String toString() {
        return toJson();
    }
}
