package org.sovsfc.planner;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sovsfc.engine.format.Catalogue;
import org.sovsfc.engine.format.CatalogueJson;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.planner.console.UserFiles;

/** A scenario as ONOS's network configuration. An apostrophe in a file here stands for a double quote. */
class NetcfgTest {
    private static final String LYON = "of:00000000000000a1";
    private static final String VIENNA = "of:00000000000000b2";
    private static final String SCENARIO = "{'zones': {'alps': ['at', 'ch']}, 'nodes': ["
            + "{'id': 'Lyon', 'zones': 'fr', 'cpu': 500, 'latitude': 45.76, 'longitude': 4.84},"
            + "{'id': 'Vienna', 'zones': 'at', 'latitude': 48.21, 'longitude': 16.37}],"
            + " 'links': [{'a': 'Lyon', 'b': 'Vienna', 'mbps': 2500, 'delayMs': 4.5, 'zones': 'ch'}]}";
    private static final String LIVE = "{'nodes': [{'id': '" + VIENNA + "', 'name': 'vienna'}, {'id': '" + LYON
            + "', 'name': 'Lugdunum'}], 'links': [{'id': '" + VIENNA + "/7-" + LYON + "/3', 'a': '" + VIENNA
            + "', 'b': '" + LYON + "', 'mbps': 1, 'delayMs': 1}]}";

    @TempDir
    private Path folder;
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private String file(String name, String content) {
        UserFiles.write(folder.resolve(name), content.replace('\'', '"'));
        return folder.resolve(name).toString();
    }

    private int run(String... arguments) {
        out.getBuffer().setLength(0);
        return Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    }

    private JsonElement at(String... keys) {
        JsonElement json = Json.parse(out.toString());
        for (String key : keys) {
            json = json.getAsJsonObject().get(key);
        }
        return json;
    }

    @Test
    void aNetworkToBeBuiltIsNumberedAndImportsAgain() {
        assertThat(run("netcfg", file("scenario", SCENARIO))).isZero();
        assertThat(err.toString()).contains("Assumed: switches are numbered");
        assertThat(at("devices", "of:0000000000000001", "annotations", "entries"))
                .hasToString("{\"zone\":\"fr\",\"sfc.cpu\":\"500\"}");
        assertThat(at("hosts").toString()).contains("of:0000000000000001/2", "FW,NAT,DPI");
        Catalogue catalogue = CatalogueJson.read(at("apps", "org.sovsfc.app", "catalogue"));
        assertThat(catalogue.groups()).containsOnlyKeys("alps");
        assertThat(catalogue.linkZones()).isEqualTo(Map.of("of:0000000000000001|of:0000000000000002", Set.of("ch")));

        assertThat(run("import", file("netcfg", out.toString()))).isZero();
        Network again = ScenarioJson.read(out.toString()).network();
        assertThat(again.nodes()).containsOnlyKeys("Lyon", "Vienna");
        assertThat(again.links().values()).extracting(Link::mbps).containsExactly(2500.0);
    }

    @Test
    void aLiveNetworkGivesItsOwnSwitchesAndPorts() {
        assertThat(run("netcfg", file("scenario", SCENARIO), "--live", file("live", LIVE), "--device", "lyon=" + LYON))
                .isZero();
        assertThat(at("devices", VIENNA, "annotations", "entries", "zone").getAsString()).isEqualTo("at");
        assertThat(at("links", LYON + "/3-" + VIENNA + "/7", "basic"))
                .hasToString("{\"bandwidth\":2500,\"latency\":4500000}");
        assertThat(at("hosts")).isNull();
        assertThat(err.toString()).contains("vnf-add").doesNotContain("Assumed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"Vienna=" + VIENNA + "|no one switch is called \"Lyon\"",
        "Lyon=" + VIENNA + "|would both be", "Lyon=7|is no id", "Lyom=" + LYON + "|Lyon"})
    void noSwitchOfALiveNetworkIsGuessed(String device, String message) {
        assertThat(run("netcfg", file("scenario", SCENARIO), "--live", file("live", LIVE), "--device", device))
                .isEqualTo(2);
        assertThat(err.toString()).contains(message);
        assertThat(out.toString()).isEmpty();
    }
}
