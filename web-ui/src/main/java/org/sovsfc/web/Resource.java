package org.sovsfc.web;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import javax.ws.rs.core.Configuration;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.SecurityContext;
import org.onlab.osgi.ServiceDirectory;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainService;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.JsonDocument;

/** What the resources share: the service, and the forms of their answers. */
abstract class Resource {
    static final String JSON = "application/json;charset=utf-8";

    @Context
    private SecurityContext security;
    @Context
    private Configuration application;

    /** Looked up for each request, since the service may restart while this bundle runs. */
    final ChainService service() {
        return ((ServiceDirectory) application.getProperty(WebApplication.SERVICES)).get(ChainService.class)
                .as(login().caller());
    }

    final Login login() {
        return new Login(security);
    }

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    static Response json(String document) {
        return Response.ok(document, JSON).build();
    }

    static Response json(JsonDocument answer) {
        return json(answer.toJson());
    }

    static Response list(List<ChainStatus> chains) {
        return json(chains.stream().map(ChainStatus::toJson).collect(Collectors.joining(",", "{\"chains\":[", "]}")));
    }

    static ChainException invalid(String message) {
        return new ChainException(ChainException.Kind.INVALID, message);
    }
}
