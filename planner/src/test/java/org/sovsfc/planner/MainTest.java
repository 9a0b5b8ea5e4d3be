package org.sovsfc.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.engine.evidence.HashChain;
import org.sovsfc.engine.evidence.LogKey;
import org.sovsfc.engine.evidence.SignedHead;
import org.sovsfc.engine.format.Json;
import org.sovsfc.planner.console.UserFiles;

/** The commands as a user types them. */
class MainTest {
    private static final Path DETOUR = Inputs.sample("detour.json");
    private static final Path RING = Inputs.sample("ring.gml");

    @TempDir
    private Path folder;
    private String out;
    private String err;

    private int run(Object... args) {
        StringWriter output = new StringWriter();
        StringWriter errors = new StringWriter();
        int status = Main.run(new PrintWriter(output), new PrintWriter(errors),
                Arrays.stream(args).map(Object::toString).toArray(String[]::new));
        out = output.toString();
        err = errors.toString();
        return status;
    }

    @Test
    void thePlannerSaysThatItIgnoresTableSizesAndCheckPassesThemOn() {
        Path sized = folder.resolve("sized.json");
        UserFiles.write(sized, "{\"nodes\": [{\"id\": \"a\", \"maxRules\": \"4 000\"}], \"chains\": []}");
        assertThat(run("plan", sized)).isZero();
        assertThat(err).contains("ignores maxRules");
        assertThat(run("check", sized)).isZero();
        assertThat(out).contains("\"maxRules\":4000");
    }

    @Test
    void verifyTellsATrueExportFromAnEditedOneAndFromAMissingOne() {
        LogKey key = LogKey.generate();
        HashChain chain = new HashChain(0, HashChain.NO_HASH);
        String entry = chain.link("{\"time\":\"2026-03-14T09:30:00Z\",\"zones\":[\"ch\"]}");
        String head = SignedHead.of(1, 1, chain.lastHash(), Instant.EPOCH, Instant.EPOCH, Optional.empty()).line(key);
        Path pem = folder.resolve("key.pem");
        Path export = folder.resolve("log.jsonl");
        UserFiles.write(pem, key.publicPem());
        assertThat(run("verify", export, "--key", pem)).isEqualTo(2);
        UserFiles.write(export, "\ufeff" + entry + "\r\n" + head);
        assertThat(run("verify", export, "--key", pem, "--extends", export)).isZero();
        assertThat(out).contains("is true", "It extends");
        assertThat(run("verify", export, "--key", export)).isEqualTo(2);
        UserFiles.write(export, entry.replace("ch", "de") + "\n" + head + "\n");
        assertThat(run("verify", export, "--key", pem)).isEqualTo(1);
        assertThat(err).startsWith(export + ": line 1: entry 1 was edited");
    }

    @Test
    void planSumsUpAndWritesTheResult() {
        Path result = folder.resolve("result.json");
        assertThat(run("plan", DETOUR, "--time-limit", "1min", "-o", result)).isZero();
        assertThat(out.replaceAll(" +", " ")).contains("Admitted 1 of 2 chains (50.0%) with adaptive",
                "upper bound 1, so this is optimal", "Cost 80 ", "fr 1 40 100 40.0%", "LATENCY 1 payroll: ");
        assertThat(Inputs.text(result)).contains("\"segments\":[[\"Lyon\",\"Paris\"],[\"Paris\"]]");
        assertThat(run("plan", DETOUR, "--ignore-sovereignty", "--method", "Greedy", "-j")).isZero();
        assertThat(Json.parse(out).getAsJsonObject().getAsJsonArray("admitted")).hasSize(2);
    }

    @Test
    void planExplainsARejection() {
        assertThat(run("plan", DETOUR, "--explain")).isZero();
        assertThat(out).contains("10.1 ms");
        assertThat(run("plan", DETOUR, "--why", "payroll", "-j")).isZero();
        assertThat(out).contains("\"explanations\"", "\"chain\":{\"maxLatencyMs\":10.1}");
    }

    @Test
    void whatIfAnswersEachKindOfQuestion() {
        assertThat(run("whatif", DETOUR, "--link", "Lyon-Paris", "-j")).isZero();
        assertThat(Json.parse(out).getAsJsonObject().get("suspended").toString()).contains("\"web\"");
        for (String question : List.of("single-failures", "sovereignty", "capacity")) {
            assertThat(run("whatif", DETOUR, "--" + question, "-j")).isZero();
            assertThat(Json.parse(out).getAsJsonObject().get("question").getAsString()).isEqualTo(question);
        }
        assertThat(run("whatif", DETOUR, "--zone", "FR")).isZero();
        assertThat(out).contains("web").doesNotContain("{");
    }

    @Test
    void checkPrintsPlainValues() throws IOException {
        Path typed = Files.writeString(folder.resolve("typed.json"),
                Inputs.text(DETOUR).replace("1000", "\"1G\"").replace("[\"de\"]", "\"DE\""), StandardCharsets.UTF_16);
        assertThat(run("check", typed)).isZero();
        assertThat(out).contains("\"mbps\":1000,", "\"processIn\":[\"de\"]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "cs-milp", "lf-milp", "greedy"})
    void anIndependentCheckerAcceptsThePlanOfAGeneratedScenario(String method) {
        Path scenario = folder.resolve("scenario.json");
        Path result = folder.resolve("result.json");
        assertThat(run("generate", RING, "--load", 1, "--host-fraction", "100%", "--cpu", 200, "--link-mbps", "0.2G",
                "-o", scenario)).isZero();
        assertThat(run("plan", scenario, "--method", method, "-o", result)).isZero();
        assertThat(PlanChecker.check(Inputs.text(scenario), Inputs.text(result))).isBetween(1, 7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"\"cpu\":2500|\"cpu\":100|CPU of", "\"mbps\":1000|\"mbps\":60|link",
        "\"processIn\":[|\"processIn\":[\"z9\"],\"was\":[|zones",
        "\"maxLatencyMs\":|\"maxLatencyMs\":0.1,\"was\":|latency"})
    void theIndependentCheckerRefusesAPlanForALooserScenario(String loose, String strict, String broken) {
        Path scenario = folder.resolve("scenario.json");
        assertThat(run("generate", "random:12", "-o", scenario)).isZero();
        assertThat(run("plan", scenario, "--method", "greedy", "-j")).isZero();
        assertThatThrownBy(() -> PlanChecker.check(Inputs.text(scenario).replace(loose, strict), out))
                .isInstanceOf(AssertionError.class).hasMessageContaining("[" + broken);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "plan missing.json|missing.json: cannot read it: no such file",
        "plan RING|ring.gml: line 1, column 1: not valid JSON",
        "plan DETOUR --method fast|unknown method \"fast\"",
        "plan DETOUR --time-limit -1|is negative",
        "plan DETOUR --methd greedy|--method",
        "plan DETOUR -o DETOUR|is the input too",
        "plan DETOUR -o no/such/result.json|cannot write there",
        "plan DETOUR --why payrol|did you mean \"payroll\"?",
        "whatif DETOUR|ask one question",
        "whatif DETOUR --zone fr --capacity|ask one question",
        "generate DETOUR|this is not a topology",
        "generate RING --zones 9|more than the topology's 8 nodes",
        "generate RING --sovereign 80|must be at most 1",
        "generate RING --load 1e6|too many chains",
        "generate random:1|give 2 to 2000 nodes",
        "study random:many|as in random:37",
        "study RING --draws 0|must be at least 1",
        "study RING -o DETOUR|is a file; name a folder"})
    void badInputGetsAMessageAndStatusTwo(String typed, String message) {
        Map<String, Path> files = Map.of("RING", RING, "DETOUR", DETOUR);
        assertThat(run(Arrays.stream(typed.split(" ")).map(word -> files.containsKey(word) ? files.get(word) : word)
                .toArray())).isEqualTo(2);
        assertThat(err).contains(message).doesNotContain("Exception");
        assertThat(out).isEmpty();
    }

    @Test
    void aStudyAgreesWithGenerateAndPlanAndKeepsNamesAsText() throws IOException {
        Path topology = Files.copy(RING, folder.resolve("=<script>$1{{finding}}.gml"));
        Path study = folder.resolve("study");
        assertThat(run("study", topology, "--draws", 2, "--seed", 7, "--loads", 0.5, "--load", 1, "--cpu", 600,
                "--lf-milp-draws", 1, "-o", study)).isZero();
        String runs = Inputs.text(study.resolve("runs.csv"));
        // Two draws: two loads in pairs, and three methods before and after churn. lf-milp has one draw.
        assertThat(runs.lines()).hasSize(1 + 2 * (4 + 6) + 2);
        assertThat(Inputs.text(study.resolve("settings.csv"))).contains("topology,'=<script>", "cpu,600,");
        assertThat(Inputs.text(study.resolve("report.html"))).contains("=&lt;script&gt;$1{{finding}}.gml")
                .doesNotContain("<script", "NaN", "Infinity", "src=", "href=")
                .satisfies(html -> assertThat(html.split("<svg")).hasSize(7));

        Path scenario = folder.resolve("scenario.json");
        run("generate", topology, "--seed", 8, "--load", 1, "--cpu", 600, "-o", scenario);
        run("plan", scenario, "-j");
        assertThat(runs).contains("sovereign,adaptive,1,8,8,"
                + Json.parse(out).getAsJsonObject().getAsJsonArray("admitted").size() + ",");
    }
}
