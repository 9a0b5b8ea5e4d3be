package org.sovsfc.web;

import static org.sovsfc.web.Query.DRY_RUN;
import static org.sovsfc.web.Query.PREEMPT;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import javax.ws.rs.GET;
import javax.ws.rs.POST;
import javax.ws.rs.Path;
import javax.ws.rs.QueryParam;
import javax.ws.rs.core.Response;
import org.sovsfc.api.ReportFormat;
import org.sovsfc.api.WhatIfQuestion;

/** The reports, questions and actions that concern the network as a whole. */
@Path("v1")
public final class ServiceResource extends Resource {
    private static final Map<ReportFormat, String> REPORT_TYPES = Map.of(ReportFormat.JSON, JSON,
            ReportFormat.CSV, "text/csv;charset=utf-8", ReportFormat.HTML, "text/html;charset=utf-8");
    private static final int USUAL_LIMIT = 1000;

    @GET
    @Path("summary")
    @ForTenants
    public Response summary() {
        return json(service().summary());
    }

    @GET
    @Path("changes")
    @ForTenants
    public Response changes(@QueryParam("cursor") String cursor, @QueryParam("limit") String limit) {
        return json(service().changes(Optional.ofNullable(cursor), Query.count("limit", limit, 1).orElse(USUAL_LIMIT)));
    }

    @GET
    @Path("network")
    @ForTenants
    public Response network() {
        return json(service().networkReport());
    }

    @GET
    @Path("zones")
    @ForTenants
    public Response zones() {
        return json(service().zoneReport());
    }

    @GET
    @Path("scenario")
    public Response export() {
        return json(service().scenario());
    }

    @POST
    @Path("scenario")
    public Response load(@QueryParam(DRY_RUN) String dryRun, @QueryParam(PREEMPT) String preempt, InputStream body) {
        return list(service().load(Body.file(body), Query.options(dryRun, preempt)));
    }

    @POST
    @Path("optimize")
    public Response optimize(@QueryParam(DRY_RUN) String dryRun, @QueryParam(PREEMPT) String preempt,
            @QueryParam("maxMoves") String maxMoves) {
        return json(service().replan(Query.count("maxMoves", maxMoves, 0), Query.options(dryRun, preempt)));
    }

    @POST
    @Path("explanation")
    @ChangesNothing
    @ForTenants
    public Response explain(InputStream body) {
        return json(service().explainRequest(Body.chain(body)));
    }

    @POST
    @Path("forbidden")
    @ChangesNothing
    @ForTenants
    public Response forbidden(InputStream body) {
        return json(service().forbiddenElements(Body.chain(body)));
    }

    @POST
    @Path("whatif")
    @ChangesNothing
    public Response whatIf(InputStream body) {
        return json(service().ask(WhatIfQuestion.fromJson(Body.text(body))));
    }

    @GET
    @Path("audit")
    @ForTenants
    public Response audit(@QueryParam("tenant") String tenant, @QueryParam("format") String format) {
        ReportFormat chosen = Query.choice("format", format, ReportFormat.values()).orElse(ReportFormat.JSON);
        return Response.ok(service().auditReport(Optional.ofNullable(tenant)).render(chosen), REPORT_TYPES.get(chosen))
                .build();
    }

    @GET
    @Path("doctor")
    public Response doctor() {
        return json(service().doctor());
    }

    @GET
    @Path("metrics")
    public Response metrics() {
        return Response.ok(service().metrics(), "text/plain;version=0.0.4;charset=utf-8").build();
    }

    @GET
    @Path("session")
    @ForTenants
    public Response session() {
        ObjectNode session = object().put("user", login().name()).put("admin", login().isAdmin());
        login().tenant().ifPresent(tenant -> session.put("tenant", tenant));
        return json(session.toString());
    }

    @GET
    @Path("openapi.yaml")
    @ForTenants
    public Response description() {
        return Response.ok(getClass().getResourceAsStream("/openapi.yaml"), "application/yaml").build();
    }
}
