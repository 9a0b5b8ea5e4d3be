package org.sovsfc.web;

import javax.ws.rs.DELETE;
import javax.ws.rs.PUT;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.QueryParam;
import javax.ws.rs.core.Response;
import org.sovsfc.api.NetworkPart;

/** The links, switches and zones that are closed to chains. The network's report lists them. */
@Path("v1/drains/{kind}/{name}")
public final class DrainsResource extends Resource {
    @PUT
    public Response drain(@PathParam("kind") String kind, @PathParam("name") String name,
                          @QueryParam(Query.DRY_RUN) String dryRun) {
        return json(service().drainNetwork(part(kind, name), true, Query.options(dryRun, null)));
    }

    @DELETE
    public Response undrain(@PathParam("kind") String kind, @PathParam("name") String name,
                            @QueryParam(Query.DRY_RUN) String dryRun) {
        return json(service().drainNetwork(part(kind, name), false, Query.options(dryRun, null)));
    }

    private static NetworkPart part(String kind, String name) {
        return NetworkPart.of(Query.choice("the kind", kind, NetworkPart.Kind.values()).orElseThrow(), name);
    }
}
