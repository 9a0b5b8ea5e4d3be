package org.sovsfc.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.planner.console.UserFiles;

/** The page of {@code plan --report}. */
class PlanReportTest {
    private static final String SCENARIO = "{'nodes': [{'id': 'Lyon<b>', 'zones': 'fr', 'cpu': 100 LYON},"
            + " {'id': 'Vienna', 'zones': 'at' VIENNA}],"
            + " 'links': [{'a': 'Lyon<b>', 'b': 'Vienna', 'mbps': 100, 'delayMs': 4}], 'chains': ["
            + "{'id': 'fits', 'from': 'Lyon<b>', 'to': 'Vienna', 'mbps': 70, 'returnMbps': 5, 'symmetric': true,"
            + " 'functions': 'FW'}, {'id': 'barred', 'from': 'Lyon<b>', 'to': 'Vienna', 'mbps': 1,"
            + " 'functions': 'FW@Austria'}]}";

    @TempDir
    private Path folder;
    private final StringWriter err = new StringWriter();

    private int plan(String scenario, String... options) {
        UserFiles.write(folder.resolve("scenario"), scenario.replace('\'', '"'));
        return Main.run(new PrintWriter(new StringWriter()), new PrintWriter(err), Stream.concat(
                Stream.of("plan", folder.resolve("scenario").toString()), Stream.of(options)).toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void showsLoadsAndRefusalsWithOrWithoutCoordinates(int located) {
        Path report = folder.resolve("plan.html");
        assertThat(plan(SCENARIO.replace("LYON", located > 0 ? ", 'latitude': 45.76, 'longitude': 4.84" : "")
                .replace("VIENNA", located > 1 ? ", 'latitude': 48.21, 'longitude': 16.37" : ""),
                "--report", report.toString())).as(err::toString).isZero();
        String page = Inputs.text(report);
        assertThat(page).contains("Admitted 1 of 2", "class='link busy'", "70 there and 5 back, of 100 Mbps",
                "75 of 100 CPU units", "<td>POLICY</td>", "<title>barred: ", "Lyon&lt;b&gt; \u2192 Vienna")
                .doesNotContain("<b>", "NaN", "Infinity", "<script", "src=", "href=", "{{");
        assertThat(page.contains("class='land zone'")).isEqualTo(located > 0);
        assertThat(page.contains("without coordinates")).isEqualTo(located < 2);
    }

    @Test
    void neverReplacesTheResult() {
        String both = folder.resolve("both").toString();
        assertThat(plan("{'nodes': []}", "--report", both, "-o", both)).isEqualTo(2);
        assertThat(err.toString()).contains("is the result file too");
    }
}
