package org.sovsfc.web;

import java.io.IOException;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Words the container's 401, which is sent before any resource is reached, like every other error. */
public final class LoginErrorServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
        response.setContentType(Resource.JSON);
        response.getWriter().write(RestError.UNAUTHORIZED.json("log in as an ONOS user, as in: curl -u USER"));
    }
}
