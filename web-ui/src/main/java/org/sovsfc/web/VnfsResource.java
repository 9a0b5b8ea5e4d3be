package org.sovsfc.web;

import java.io.InputStream;
import javax.ws.rs.DELETE;
import javax.ws.rs.GET;
import javax.ws.rs.POST;
import javax.ws.rs.PUT;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.QueryParam;
import javax.ws.rs.core.Response;
import org.sovsfc.api.VnfDeclaration;

/** The VNFs. */
@Path("v1/vnfs")
public final class VnfsResource extends Resource {
    @GET
    @ForTenants
    public Response vnfs(@QueryParam("brief") String brief) {
        return json(Query.flag("brief", brief) ? service().vnfReport().withoutChains() : service().vnfReport());
    }

    @POST
    public void add(InputStream body) {
        service().declareVnf(VnfDeclaration.fromJson(Body.text(body)));
    }

    @DELETE
    @Path("{name}")
    public void remove(@PathParam("name") String name) {
        service().removeVnf(name);
    }

    @PUT
    @Path("{name}/drain")
    public Response drain(@PathParam("name") String name) {
        return json(service().setDraining(name, true));
    }

    @DELETE
    @Path("{name}/drain")
    public Response undrain(@PathParam("name") String name) {
        return json(service().setDraining(name, false));
    }
}
