package org.sovsfc.web;

import javax.ws.rs.WebApplicationException;
import javax.ws.rs.core.Response;

/** The closed set of errors: the name is the {@code error} field of the answer. */
enum RestError {
    INVALID(400), UNAUTHORIZED(401), FORBIDDEN(403), NOT_FOUND(404), METHOD_NOT_ALLOWED(405), CONFLICT(409),
    DOES_NOT_FIT(409), EXPIRED(410), TOO_LARGE(413), LIMIT(429), INTERNAL(500), UNAVAILABLE(503);

    private final int status;

    RestError(int status) {
        this.status = status;
    }

    String json(String message) {
        return Resource.object().put("error", name()).put("message", message).toString();
    }

    Response.ResponseBuilder response(String message) {
        return Response.status(status).type(Resource.JSON).entity(json(message));
    }

    WebApplicationException exception(String message) {
        return new WebApplicationException(response(message).build());
    }
}
