package org.sovsfc.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.planner.console.UserFiles;

/** Real places, in every format. An apostrophe in a file here stands for a double quote. */
class ImportTest {
    private static final String NODE_LINK = "{'graph': {'demands': {'0': {'1': 30}}}, 'nodes': ["
            + "{'id': 0, 'name': 'Lyon', 'pos': [4.84, 45.76]}, {'id': 1, 'name': 'Vienna', 'pos': [16.37, 48.21]}],"
            + " 'edges': [{'source': 0, 'target': 1, 'mbps': 2500}]}";
    private static final String SNDLIB = "NODES (\nLyon ( 4.84 45.76 )\nVienna ( 16.37 48.21 )\n)\n"
            + "LINKS (\nL ( Lyon Vienna ) 2500 0 0 0 ( 40 1 )\n)\nDEMANDS (\nD ( Lyon Vienna ) 1 30 UNLIMITED\n)";
    private static final String SNDLIB_XML = "<network><nodes><node id='Lyon'><x>4.84</x><y>45.76</y></node>"
            + "<node id='Vienna'><x>16.37</x><y>48.21</y></node></nodes><link><source>Lyon</source>"
            + "<target>Vienna</target><preInstalledModule><capacity>2500</capacity></preInstalledModule>"
            + "<addModule><capacity>40</capacity></addModule></link><demand><source>Lyon</source>"
            + "<target>Vienna</target><demandValue>30</demandValue></demand></network>";
    private static final String GML = "graph [ node [ id 0 label 'Lyon' Country 'France' ] node [ id 1 label 'Vienna'"
            + " Longitude 16.37 Latitude 48.21 ] edge [ source 0 target 1 LinkSpeedRaw 2.5e9 ] ]";
    private static final String ONOS = "{'devices': {"
            + "'of:1': {'basic': {'name': 'Lyon', 'longitude': 4.84, 'latitude': 45.76}},"
            + "'of:2': {'basic': {'name': 'Vienna', 'longitude': 16.37, 'latitude': 48.21}}},"
            + " 'links': {'of:1/1-of:2/3': {'basic': {'bandwidth': 2500}}, 'of:2/3-of:1/1': {}}}";
    private static final String DOUBTFUL = "graph [ node [ id 0 label 'Basel' Longitude 7.59 Latitude 47.56 ]"
            + " node [ id 1 label 'buoy' Longitude -30 Latitude 45 ] node [ id 2 label 'hut' ]"
            + " node [ id 3 label 'Rome' Longitude 12.5 Latitude 41.89 ]"
            + " node [ id 4 label 'x' Country 'Atlantis' Longitude 13.4 Latitude 52.52 ]"
            + " edge [ source 0 target 1 ] edge [ source 2 target 3 ] ]";

    @TempDir
    private Path folder;
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String command, String content, String options) {
        Path file = folder.resolve("network");
        UserFiles.write(file, content.replace('\'', '"'));
        return Main.run(new PrintWriter(out), new PrintWriter(err), Stream.concat(Stream.of(command, file.toString()),
                Stream.of(options.split(" "))).filter(word -> !word.isEmpty()).toArray(String[]::new));
    }

    private Scenario imported(String content, String options) {
        assertThat(run("import", content, options)).as(err::toString).isZero();
        return ScenarioJson.read(out.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {NODE_LINK, SNDLIB, SNDLIB_XML, GML, ONOS})
    void everyFormatKeepsItsCountriesAndSpeeds(String content) {
        Scenario scenario = imported(content, "");
        assertThat(scenario.network().nodes().values()).extracting(Node::id, Node::zones)
                .containsExactly(tuple("Lyon", Set.of("fr")), tuple("Vienna", Set.of("at")));
        assertThat(scenario.network().links().values()).extracting(Link::mbps).containsExactly(2500.0);
        assertThat(scenario.chains()).isEmpty();
        assertThat(err.toString()).contains("Vienna (at)");
    }

    @ParameterizedTest
    @ValueSource(strings = {NODE_LINK, SNDLIB, SNDLIB_XML})
    void demandsBecomeChains(String content) {
        Scenario scenario = imported(content, "--demands --scale 2 --functions FW,DPI --process-in source"
                + " --transit-in EU --avoid Switzerland --vnf-nodes France --link-zones");
        assertThat(scenario.chains()).containsExactly(Chain.builder("d1", "Lyon", "Vienna", 60).functions("FW", "DPI")
                .processIn(Set.of("fr")).transitIn(Set.of("eu")).avoid(Set.of("ch")).build());
        assertThat(scenario.network().vnfs()).containsOnlyKeys("Lyon");
        assertThat(scenario.network().links().get("0").zones()).contains("ch");
        assertThat(out.toString()).contains("an estimate");
    }

    @Test
    void whatIsNotSureHasNoZoneAndIsListed() {
        Scenario scenario = imported(DOUBTFUL, "--link-zones");
        assertThat(scenario.network().nodes().values()).extracting(Node::zones)
                .containsExactly(Set.of(), Set.of(), Set.of(), Set.of("it"), Set.of());
        assertThat(err.toString()).contains("Basel (ch/de/fr)", "at sea have no zone (1): buoy",
                "coordinates have no zone (1): hut", "x (Atlantis)", "without a speed got 1000 Mbps (2)");
        assertThat(scenario.network().links().get("1").zones()).containsExactly(Link.UNSTATED);
    }

    @Test
    void theUserHasTheLastWordOnACountry() {
        assertThat(imported(DOUBTFUL, "--country basel=Switzerland").network().nodes().get("Basel").zones())
                .containsExactly("ch");
        assertThat(err.toString()).doesNotContain("Basel");
    }

    @Test
    void generateTakesCountriesAndIgnoresABadDemand() {
        assertThat(run("generate", SNDLIB.replace(" 30 ", " much "), "--zones countries")).isZero();
        assertThat(ScenarioJson.read(out.toString()).network().zoneNames()).containsExactlyInAnyOrder("at", "fr");
    }

    @Test
    void generateBindsChainsToAGroupAndEstimatesTheLinks() {
        assertThat(run("generate", SNDLIB, "--zones countries --within EU --sovereign 1")).isZero();
        Scenario scenario = ScenarioJson.read(out.toString());
        assertThat(scenario.chains()).extracting(Chain::processIn, Chain::transitIn)
                .containsOnly(tuple(Set.of(), Set.of("eu")));
        assertThat(scenario.network().links().get("0").zones()).contains("ch");
        assertThat(run("generate", SNDLIB, "--zones 2 --within eu")).isEqualTo(2);
        assertThat(err.toString()).contains("an estimate", "needs --zones countries");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"30|--process-in de|add --demands", "much|--demands|line 9: demand",
        "30|--demands --process-in Narnia|narnia", "30|--demands --functions IDS|IDS", "30|--vnf-nodes Lyom|Lyon",
        "30|--country Lyon=Gaul|no known country"})
    void badInputIsNamed(String demand, String options, String message) {
        assertThat(run("import", SNDLIB.replace(" 30 ", " " + demand + " "), options)).isEqualTo(2);
        assertThat(err.toString()).contains(message);
        assertThat(out.toString()).isEmpty();
    }
}
