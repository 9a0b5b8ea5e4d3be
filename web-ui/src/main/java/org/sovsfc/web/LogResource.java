package org.sovsfc.web;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.stream.Stream;
import javax.ws.rs.GET;
import javax.ws.rs.Path;
import javax.ws.rs.QueryParam;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.StreamingOutput;
import org.sovsfc.api.LogQuery;
import org.sovsfc.api.PeriodReport;
import org.sovsfc.api.ReportFormat;

/** The log. */
@Path("v1/log")
public final class LogResource extends Resource {
    @GET
    @ForTenants
    public Response entries(@QueryParam("chain") String chain, @QueryParam("tenant") String tenant,
            @QueryParam("since") String since, @QueryParam("until") String until, @QueryParam("at") String at,
            @QueryParam("limit") String limit, @QueryParam("cursor") String cursor) {
        return json(service().log(LogQuery.ALL.withChain(chain).withTenant(tenant).withTimes(since, until, at)
                .withCursor(cursor).withLimit(Query.count("limit", limit, 1).orElse(LogQuery.ALL.limit()))));
    }

    @GET
    @Path("report")
    @ForTenants
    public Response report(@QueryParam("tenant") String tenant, @QueryParam("since") String since,
            @QueryParam("until") String until, @QueryParam("format") String format) {
        boolean html = Query.choice("format", format, new ReportFormat[] {ReportFormat.HTML, ReportFormat.JSON})
                .orElse(ReportFormat.HTML) == ReportFormat.HTML;
        PeriodReport report = service().periodReport(LogQuery.ALL.withTenant(tenant).withTimes(since, until, null));
        return html ? Response.ok(report.toHtml(), "text/html;charset=utf-8").build() : json(report);
    }

    /** If it breaks off, it lacks its signed head. */
    @GET
    @Path("export")
    @ForTenants
    public Response export(@QueryParam("tenant") String tenant, @QueryParam("since") String since) {
        Stream<String> lines = service().exportLog(LogQuery.ALL.withTenant(tenant).withTimes(since, null, null));
        StreamingOutput body = out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            for (Iterator<String> each = lines.iterator(); each.hasNext();) {
                text.append(each.next()).append('\n');
            }
            text.flush();
        };
        return Response.ok(body, "application/x-ndjson;charset=utf-8").build();
    }

    @GET
    @Path("key")
    @ForTenants
    public Response key() {
        return Response.ok(service().logKey(), "application/x-pem-file").build();
    }
}
