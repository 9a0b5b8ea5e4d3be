package org.sovsfc.web;

import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerRequestFilter;
import javax.ws.rs.container.PreMatching;
import javax.ws.rs.core.HttpHeaders;

/** Forgets a request's declared type, by which Jersey would refuse {@code curl -d ''} on a route that takes no body. */
@PreMatching
public final class AnyTypeFilter implements ContainerRequestFilter {
    @Override
    public void filter(ContainerRequestContext request) {
        request.getHeaders().remove(HttpHeaders.CONTENT_TYPE);
    }
}
