package org.sovsfc.web;

import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.ws.rs.GET;
import javax.ws.rs.NotFoundException;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.core.Response;

/** The page's files, which the build puts into the bundle. */
@Path("/")
public final class PageResource {
    private static final Map<String, String> TYPES = Map.of("html", "text/html;charset=utf-8",
            "js", "text/javascript;charset=utf-8", "css", "text/css;charset=utf-8", "txt", "text/plain;charset=utf-8",
            "svg", "image/svg+xml", "json", "application/json", "woff2", "font/woff2");
    private static final Pattern FILE_NAME = Pattern.compile("[a-z-]+\\.(" + String.join("|", TYPES.keySet()) + ")");

    @GET
    @ForTenants
    public Response index() {
        return file("index.html");
    }

    @GET
    @Path("{name}")
    @ForTenants
    public Response file(@PathParam("name") String name) {
        Matcher file = FILE_NAME.matcher(name);
        InputStream content = file.matches() ? getClass().getResourceAsStream("/page/" + name) : null;
        if (content == null) {
            throw new NotFoundException();
        }
        return Response.ok(content, TYPES.get(file.group(1))).build();
    }
}
