package org.sovsfc.web;

import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerResponseContext;
import javax.ws.rs.container.ContainerResponseFilter;
import javax.ws.rs.container.ResourceInfo;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MultivaluedMap;

/** Tells browsers to run only our own script, to load nothing from elsewhere, and to frame and keep nothing. */
public final class HeaderFilter implements ContainerResponseFilter {
    private static final String NOTHING =
            "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; ";
    private static final String PAGE =
            NOTHING + "script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'";
    /** The printable audit report carries its own style. */
    private static final String DOCUMENT = NOTHING + "style-src 'unsafe-inline'; img-src data:";

    @Context
    private ResourceInfo resource;

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        MultivaluedMap<String, Object> headers = response.getHeaders();
        headers.putSingle("Content-Security-Policy",
                resource.getResourceClass() == PageResource.class ? PAGE : DOCUMENT);
        headers.putSingle("X-Content-Type-Options", "nosniff");
        headers.putSingle(HttpHeaders.CACHE_CONTROL, "no-store");
    }
}
