package org.sovsfc.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unpacks the archive outside the checkout, under a path with a space, and runs it without root or a JDK's tools. */
class ArchiveIT {
    @TempDir
    private static Path folder;
    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        home = Files.createDirectory(folder.resolve("my plans"));
        for (Path open : List.of(folder, home)) {
            Files.setPosixFilePermissions(open, PosixFilePermissions.fromString("rwxrwxrwx"));
        }
        Files.copy(Path.of("target/sovsfc-planner.tar.gz"), home.resolve("planner.tar.gz"));
        Files.copy(Inputs.sample("ring.gml"), home.resolve("ring.gml"));
        assertThat(shell("tar xzf planner.tar.gz && ln -s sovsfc-planner/bin/sovsfc-planner planner"))
                .isEqualTo("exit 0");
    }

    /** The output, then the exit status. The JVM sees only modules that every JRE has. */
    private static String shell(String script) throws Exception {
        List<String> command = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        command.addAll(List.of("env", "-i", "PATH=/usr/bin:/bin", "JAVA_HOME=" + System.getProperty("java.home"),
                "JAVA_OPTS=-Xmx128m --limit-modules java.se,jdk.unsupported", "sh", "-c", script));
        Process process = new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                + "exit " + process.waitFor();
    }

    @Test
    void generatesAndSolvesWithTheNativeSolver() throws Exception {
        assertThat(shell("name=$(printf 'r\\303\\251seau.json'); ./planner generate ring.gml -o $name"
                + " && ./planner plan $name --method cs-milp -o result.json && rm $name"))
                .contains("of 24 chains").endsWith("exit 0");
        assertThat(Inputs.text(home.resolve("result.json"))).contains("Z\u00fcrich");
        assertThat(home.resolve("sovsfc-planner/licenses/README.md")).exists();
    }

    @Test
    void benchesAFolderOfScenarios() throws Exception {
        Path cases = Files.createDirectory(home.resolve("cases"));
        Files.copy(Inputs.sample("detour.json"), cases.resolve("detour.json"));
        Files.writeString(cases.resolve("reference.tsv"), "instance\tbest_admitted\tcost\ndetour.json\t1\t64\n");
        assertThat(shell("./planner bench cases --repeats 2 -o results").replaceAll(" +", " "))
                .contains("detour 2 1 1 true 80 25.00% ", "detour 1 1 0.00% 20/20", "CPU time").endsWith("exit 0");
        assertThat(home.resolve("results/detour.result.json")).exists();
        assertThat(shell("./planner bench sovsfc-planner")).contains("holds no scenario").endsWith("exit 2");
    }

    @Test
    void keepsHighsOutOfTheResult() throws Exception {
        assertThat(shell("./planner generate ring.gml --load 20 2>/dev/null"
                + " | ./planner plan - --method lf-milp --time-limit 1.5 -j 2>/dev/null"))
                .startsWith("{").contains("\"summary\"").endsWith("}\nexit 0");
    }

    @Test
    void saysWhatToDoWithoutJava() throws Exception {
        assertThat(shell("JAVA_HOME=/nowhere ./planner --help")).contains("install Java 11").endsWith("\nexit 2")
                .hasLineCount(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', value = {
        "yes | ./planner plan -; the limit is 32 MiB",
        "yes [ | head -c 20000000 | ./planner plan -; levels of nesting",
        "(echo '{\"chains\":[' && yes {}, | head -c 20000000) | ./planner plan -; too many items in \"chains\"",
        "(echo 'graph [' && seq -f 'node [ id %.0f ]' 1000000) | ./planner generate -; too many nodes"})
    void refusesHugeInputUnderACappedHeap(String script, String message) throws Exception {
        assertThat(shell(script)).contains(message).endsWith("exit 2");
    }
}
