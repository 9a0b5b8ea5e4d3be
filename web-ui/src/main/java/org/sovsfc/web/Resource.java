package org.sovsfc.web;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.ws.rs.core.Response;
import org.onlab.osgi.DefaultServiceDirectory;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainService;
import org.sovsfc.api.ChainStatus;

/** What the resources share: the service, and the forms of their answers. */
abstract class Resource {
    static final String JSON = "application/json;charset=utf-8";

    /** Looked up for each request, since the service may restart while this bundle runs. */
    static ChainService service() {
        return DefaultServiceDirectory.getService(ChainService.class);
    }

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    static Response json(String document) {
        return Response.ok(document, JSON).build();
    }

    static Response list(Stream<ChainStatus> chains) {
        return json(chains.map(ChainStatus::toJson).collect(Collectors.joining(",", "{\"chains\":[", "]}")));
    }

    static ChainException invalid(String message) {
        return new ChainException(ChainException.Kind.INVALID, message);
    }
}
