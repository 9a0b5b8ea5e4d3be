package org.sovsfc.web;

import java.util.Map;
import javax.ws.rs.GET;
import javax.ws.rs.NotFoundException;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.core.Response;

/** The page's files, which the build puts into the bundle. */
@Path("/")
public final class PageResource {
    private static final Map<String, String> TYPES = Map.of("index.html", "text/html", "page.js", "text/javascript",
            "page.css", "text/css", "icon.svg", "image/svg+xml", "countries.json", "application/json",
            "notices.txt", "text/plain");

    @GET
    public Response index() {
        return file("index.html");
    }

    @GET
    @Path("{name}")
    public Response file(@PathParam("name") String name) {
        if (!TYPES.containsKey(name)) {
            throw new NotFoundException();
        }
        return Response.ok(getClass().getResourceAsStream("/page/" + name), TYPES.get(name) + ";charset=utf-8").build();
    }
}
