package org.sovsfc.app.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.app.audit.Scene.chain;

import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sovsfc.api.AuditReport;
import org.sovsfc.api.JsonDocument;
import org.sovsfc.api.ReportFormat;
import org.sovsfc.api.Verdict;
import org.sovsfc.engine.traffic.Match;

class AuditTest {
    private static final String TENANT = "=SUM(A1)<script>alert(1)</script>";

    private final Scene scene = new Scene();
    private Audit audit;

    @BeforeEach
    void auditOneOfTwoTenants() {
        scene.add(chain("theirs").transitIn(Set.of()).match(Match.parse("proto=tcp")));
        scene.add(chain("ours", "FW").tenant(TENANT));
        audit = scene.audit(TENANT);
    }

    @Test
    void everyFormatHoldsOneTenantWithItsHistory() {
        assertThat(audit.verdictCounts()).containsEntry(Verdict.COMPLIANT, 1).containsEntry(Verdict.VIOLATION, 0);
        for (ReportFormat format : ReportFormat.values()) {
            assertThat(audit.report().render(format)).contains("ours", "COMPLIANT", "requested")
                    .doesNotContain("theirs");
        }
    }

    @Test
    void typedNamesStayText() {
        assertThat(JsonDocument.fromJson(audit.report().toJson(), AuditReport.class).tenant()).contains(TENANT);
        assertThat(audit.report().render(ReportFormat.HTML)).contains("&lt;script&gt;").doesNotContain("<script");
        assertThat(audit.report().render(ReportFormat.CSV).lines()).hasSize(3).last()
                .isEqualTo("audit,1970-01-01T00:00:00Z,'"
                + TENANT + ",ours,ACTIVE,COMPLIANT,\"Paris, Berlin, Vienna\",fw,\"fr, de\",");
    }
}
