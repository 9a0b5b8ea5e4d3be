package org.sovsfc.web;

import static org.sovsfc.web.Query.DRY_RUN;
import static org.sovsfc.web.Query.PREEMPT;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.ws.rs.DELETE;
import javax.ws.rs.GET;
import javax.ws.rs.PATCH;
import javax.ws.rs.POST;
import javax.ws.rs.PUT;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.QueryParam;
import javax.ws.rs.core.Response;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.ChainStatus;

/** The stored chains. */
@Path("v1/chains")
public final class ChainsResource extends Resource {
    @GET
    @ForTenants
    public Response chains(@QueryParam("tenant") String tenant, @QueryParam("state") String state,
            @QueryParam("search") String search, @QueryParam("limit") String limit,
            @QueryParam("cursor") String cursor) {
        ChainFilter filter = ChainFilter.ALL.withTenant(tenant).withSearch(search)
                .withState(Query.choice("state", state, ChainState.values()).orElse(null));
        return search == null && limit == null && cursor == null ? list(service().findChains(filter))
                : json(service().chainPage(filter, Query.count("limit", limit, 1), Optional.ofNullable(cursor)));
    }

    @POST
    @ForTenants
    public Response add(@QueryParam(DRY_RUN) String dryRun, @QueryParam(PREEMPT) String preempt, InputStream body) {
        ChainStatus chain = service().add(Body.chain(body), Query.options(dryRun, preempt));
        return answer(chain, !Query.flag(DRY_RUN, dryRun));
    }

    @DELETE
    @ForTenants
    public Response removeMany(@QueryParam("id") List<String> ids, @QueryParam("tenant") String tenant,
            @QueryParam("all") String all) {
        if (Stream.of(!ids.isEmpty(), tenant != null, Query.flag("all", all)).filter(given -> given).count() != 1) {
            throw invalid("say which chains to remove, with exactly one of id=NAME, tenant=NAME and all=true");
        }
        List<String> removed = !ids.isEmpty() ? ids.stream().distinct().collect(Collectors.toList())
                : service().chainNames(ChainFilter.ALL.withTenant(tenant));
        if (tenant != null && removed.isEmpty()) {
            throw new ChainException(ChainException.Kind.NOT_FOUND,
                    "the tenant \"" + tenant + "\" has no chain; see v1/chains");
        }
        service().remove(removed);
        ObjectNode answer = object();
        removed.forEach(answer.putArray("removed")::add);
        return json(answer.toString());
    }

    @GET
    @Path("{id}")
    @ForTenants
    public Response chain(@PathParam("id") String id) {
        return json(service().chain(id).orElseThrow(() -> new ChainException(ChainException.Kind.NOT_FOUND,
                "no chain is named \"" + id + "\"; see v1/chains")));
    }

    @PUT
    @Path("{id}")
    @ForTenants
    public Response put(@PathParam("id") String id, @QueryParam(DRY_RUN) String dryRun,
            @QueryParam(PREEMPT) String preempt, InputStream body) {
        ChainRequest request = named(id, body).toBuilder().set("id", id).build();
        boolean creates = !Query.flag(DRY_RUN, dryRun) && service().chain(id).isEmpty();
        return answer(service().put(request, Query.options(dryRun, preempt)), creates);
    }

    @PATCH
    @Path("{id}")
    @ForTenants
    public Response update(@PathParam("id") String id, @QueryParam(DRY_RUN) String dryRun,
            @QueryParam(PREEMPT) String preempt, InputStream body) {
        return json(service().update(id, named(id, body), Query.options(dryRun, preempt)));
    }

    @DELETE
    @Path("{id}")
    @ForTenants
    public void remove(@PathParam("id") String id) {
        service().remove(List.of(id));
    }

    @GET
    @Path("{id}/explanation")
    @ForTenants
    public Response explain(@PathParam("id") String id) {
        return json(service().explainChain(id));
    }

    /** It sets rules and sends packets, so it is no {@code GET}, and needs the admin role. */
    @POST
    @Path("{id}/trace")
    public Response trace(@PathParam("id") String id) {
        return json(service().trace(id));
    }

    private static ChainRequest named(String id, InputStream body) {
        ChainRequest request = Body.chain(body);
        request.id().filter(other -> !other.equals(id)).ifPresent(other -> {
            throw invalid("the path names the chain \"" + id + "\" but the body \"" + other + "\"; leave out its id");
        });
        return request;
    }

    private static Response answer(ChainStatus chain, boolean created) {
        if (!created) {
            return json(chain);
        }
        String segment = URLEncoder.encode(chain.id(), StandardCharsets.UTF_8).replace("+", "%20");
        return Response.created(URI.create("v1/chains/" + segment)).type(JSON).entity(chain.toJson()).build();
    }
}
