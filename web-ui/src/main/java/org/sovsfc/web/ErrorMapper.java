package org.sovsfc.web;

import java.util.Set;
import java.util.TreeSet;
import javax.ws.rs.NotAllowedException;
import javax.ws.rs.NotFoundException;
import javax.ws.rs.ProcessingException;
import javax.ws.rs.WebApplicationException;
import javax.ws.rs.core.Response;
import javax.ws.rs.ext.ExceptionMapper;
import org.onlab.osgi.ServiceNotFoundException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.ChainException;

/** Turns whatever a request throws into a JSON error. */
public final class ErrorMapper implements ExceptionMapper<Throwable> {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorMapper.class);

    @Override
    public Response toResponse(Throwable thrown) {
        if (thrown instanceof ChainException) {
            return RestError.valueOf(((ChainException) thrown).kind().name()).response(thrown.getMessage()).build();
        }
        if (thrown instanceof NotFoundException) {
            return RestError.NOT_FOUND.response("no such route; see /onos/sovsfc/v1/openapi.yaml").build();
        }
        if (thrown instanceof NotAllowedException) {
            Set<String> allowed = new TreeSet<>(((NotAllowedException) thrown).getResponse().getAllowedMethods());
            return RestError.METHOD_NOT_ALLOWED.response("this route takes only " + String.join(", ", allowed))
                    .allow(allowed).build();
        }
        if (thrown instanceof ServiceNotFoundException) {
            return RestError.UNAVAILABLE.response("the chain service is not running; if it is not just starting, "
                    + "see the ONOS log").build();
        }
        if (thrown instanceof WebApplicationException || thrown instanceof ProcessingException) {
            return RestError.INVALID.response("the request cannot be read: " + thrown.getMessage()).build();
        }
        LOG.error("A REST request failed", thrown);
        return RestError.INTERNAL.response("the request failed inside the app; the ONOS log has the cause").build();
    }
}
