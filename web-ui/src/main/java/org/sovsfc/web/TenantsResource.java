package org.sovsfc.web;

import java.io.InputStream;
import java.util.stream.Collectors;
import javax.ws.rs.DELETE;
import javax.ws.rs.GET;
import javax.ws.rs.PATCH;
import javax.ws.rs.PUT;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.QueryParam;
import javax.ws.rs.core.Response;
import org.sovsfc.api.TenantRequest;
import org.sovsfc.api.TenantStatus;

/** The defined tenants. */
@Path("v1/tenants")
public final class TenantsResource extends Resource {
    @GET
    @ForTenants
    public Response tenants() {
        return json(service().definedTenants().stream().map(TenantStatus::toJson)
                .collect(Collectors.joining(",", "{\"tenants\":[", "]}")));
    }

    @GET
    @Path("{name}")
    @ForTenants
    public Response tenant(@PathParam("name") String name) {
        return json(service().tenant(name));
    }

    @PUT
    @Path("{name}")
    public Response put(@PathParam("name") String name, @QueryParam(Query.DRY_RUN) String dryRun, InputStream body) {
        return json(service().putTenant(named(name, body), Query.options(dryRun, null)));
    }

    @PATCH
    @Path("{name}")
    public Response update(@PathParam("name") String name, @QueryParam(Query.DRY_RUN) String dryRun, InputStream body) {
        return json(service().updateTenant(named(name, body), Query.options(dryRun, null)));
    }

    @DELETE
    @Path("{name}")
    public void remove(@PathParam("name") String name) {
        service().removeTenant(name);
    }

    private static TenantRequest named(String name, InputStream body) {
        TenantRequest tenant = TenantRequest.fromJson(Body.text(body));
        tenant.name().filter(other -> !other.equals(name)).ifPresent(other -> {
            throw invalid("the path names the tenant \"" + name + "\" but the body \"" + other + "\"; leave that out");
        });
        return tenant.toBuilder().set("name", name).build();
    }
}
