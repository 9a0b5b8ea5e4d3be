package org.sovsfc.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonArray;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Scope;

class ChainFileTest {
    private static final String HEADER = "id,from,to,functions,mbps,processIn\n";

    private static List<Chain> read(String text) {
        return ChainFile.read(text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void readsASpreadsheetAsItsCleanTwin() {
        String saved = "\ufeffsep=;\r\nOur chains;;;;;\r\n;;;;;\r\n Name ;Source;Destination;Functions;Rate (Mbps);"
                + "Process in;\r\n\"a \"\"b\"\"\";x;y;FW, dpi;2,5;\"DE\nfr\";\r\n;;;;;;\r\nc;x;y;none;1G;;\r\n";
        assertThat(read(saved)).isEqualTo(read(HEADER + "\"a \"\"b\"\"\",x,y,\"FW,DPI\",2.5,de+fr\nc,x,y,-,1000,"));
        assertThat(read(saved).get(0)).isEqualTo(Chain.builder("a \"b\"", "x", "y", 2.5).functions("FW", "DPI")
                .processIn(Set.of("de", "fr")).build());
    }

    @Test
    void readsAScenarioAListOrOneChain() {
        String scenario = Samples.text("scenario.json");
        JsonArray list = Json.parse(scenario).getAsJsonObject().getAsJsonArray("chains");
        assertThat(read(scenario)).isEqualTo(ScenarioJson.read(scenario).chains()).isEqualTo(read(list.toString()));
        assertThat(read(list.get(0).toString())).containsExactly(read(scenario).get(0));
    }

    @Test
    void readsScopesFromColumns() {
        assertThat(read("id,from,to,functions,mbps,From scope,to_scope\na,x,y,none,1, Addresses ,\n"
                + "b,x,y,none,1,host,ADDRESSES")).containsExactly(
                Chain.builder("a", "x", "y", 1).fromScope(Scope.ADDRESSES).build(),
                Chain.builder("b", "x", "y", 1).toScope(Scope.ADDRESSES).build());
    }

    @Test
    void aShownChainLoadsAgain() {
        assertThat(read(Samples.json("{'id':'a','from':'x','to':'y','functions':[],'mbps':1,'state':'REJECTED',"
                + "'dropped':{'packets':1,'bytes':60}}").toString()))
                .containsExactly(Chain.builder("a", "x", "y", 1).build());
    }

    @Test
    void listsEveryBadRow() {
        byte[] file = (HEADER + "a,x,y,FW,5,de\nb,x,y,FW,fast,\n\na,x,y,FW,5,\nd,x,y,FW,DPI,5,de\ne,x,y,FW,5\n"
                + "f,nowhere,y,FW,5,\ng,x,y,,5,\nh,\"x").getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> ChainFile.read(file, c -> c.from().equals("x") ? List.of() : List.of("no such host")))
                .satisfies(e -> assertThat(e.getMessage().lines().map(line -> line.split("[;]")[0])).containsExactly(
                        "row 3: mbps: \"fast\" is not a rate such as 50, 500 Mbps or 1G",
                        "row 5: the id \"a\" is used twice",
                        "row 6: \"de\" is in column 7, which has no heading",
                        "row 7: has 5 cells, but the header has 6",
                        "row 8: no such host",
                        "row 9: \"functions\" is missing",
                        "row 10: a quote is opened and never closed"));
    }

    @Test
    void aMisspeltColumnIsAnError() {
        assertThatThrownBy(() -> read(HEADER.replace("processIn", "proccessIn")))
                .hasMessageStartingWith("row 1: unknown column \"proccessIn\"; did you mean \"processIn\"?");
    }

    @Test
    void aPointMayGroupThousandsBetweenSemicolons() {
        assertThat(read(HEADER + "a,x,y,FW,1.250,").get(0).mbps()).isEqualTo(1.25);
        assertThatThrownBy(() -> read((HEADER + "a,x,y,FW,1.250,").replace(',', ';')))
                .hasMessageContaining("row 2: mbps: \"1.250\" is ambiguous");
    }

    @Test
    void stopsListingAtTheLimit() {
        assertThatThrownBy(() -> read(HEADER + "x\n".repeat(5000))).satisfies(e ->
                assertThat(e.getMessage().lines()).hasSize(Limits.MAX_FAULTS + 1).last().asString().contains("stop"));
    }

    @Test
    void writtenCellsAreNeverFormulas() {
        assertThat(Csv.row(List.of("=1+1", " @x", "-2.5", "-x", "a,\"b\"", "")))
                .isEqualTo("'=1+1,' @x,-2.5,'-x,\"a,\"\"b\"\"\",\r\n");
    }
}
