package org.sovsfc.web;

import java.util.Set;
import javax.ws.rs.HttpMethod;
import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerRequestFilter;
import javax.ws.rs.container.ResourceInfo;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MultivaluedMap;

/** Keeps a viewer from changes, a tenant from the operator's routes, and other sites' pages from acting for anyone. */
public final class AccessFilter implements ContainerRequestFilter {
    @Context
    private ResourceInfo resource;

    @Override
    public void filter(ContainerRequestContext request) {
        // JAX-RS would cut the name there, and so act on another chain.
        if (request.getUriInfo().getPath(false).contains(";")) {
            throw Resource.invalid("the path holds a semicolon; write it as %3B");
        }
        Login login = new Login(request.getSecurityContext());
        if (login.tenant().isPresent() && !resource.getResourceMethod().isAnnotationPresent(ForTenants.class)) {
            throw RestError.FORBIDDEN.exception("this route is the operator's; a tenant's login has the routes for "
                    + "its chains, its audit and its log");
        }
        MultivaluedMap<String, String> query = request.getUriInfo().getQueryParameters();
        if (resource.getResourceClass() != PageResource.class) {
            Query.check(query, resource.getResourceMethod());
        }
        if (Set.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.OPTIONS).contains(request.getMethod())) {
            return;
        }
        if (fromAnotherSite(request)) {
            throw RestError.FORBIDDEN.exception("this request came from another site's page; use /onos/sovsfc/, "
                    + "or a client that is not a browser");
        }
        // The check above has refused dryRun on every route that would not honour it.
        boolean harmless = resource.getResourceMethod().isAnnotationPresent(ChangesNothing.class)
                || Query.flag(Query.DRY_RUN, query.getFirst(Query.DRY_RUN));
        if (!harmless && !login.isAdmin() && login.tenant().isEmpty()) {
            throw RestError.FORBIDDEN.exception("changes need the admin role; a viewer may read, and ask with dryRun");
        }
    }

    /**
     * A browser says where a request comes from in headers that no page can set: {@code Sec-Fetch-Site} over HTTPS and
     * on loopback, where it also holds behind a proxy, and {@code Origin} everywhere. Other clients send neither.
     */
    private static boolean fromAnotherSite(ContainerRequestContext request) {
        String site = request.getHeaderString("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin");
        }
        String origin = request.getHeaderString("Origin");
        String host = request.getHeaderString(HttpHeaders.HOST);
        return origin != null && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host);
    }
}
