package org.sovsfc.engine;

import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Scenario;

/** Scenarios written out in a test, as JSON with single quotes. */
public final class Sketch {
    private Sketch() {
    }

    /**
     * From s to t there are three ways, of 2, 4 and 6 ms, through ch, de and fr. The node in ch runs only FW, the
     * one in de is in the zone "sap" too, and the link from fr to t passes "sea". Nothing joins the island.
     */
    public static Scenario threeWays(String... chains) {
        return of("{'zones': {'eu': ['de', 'fr'], 'europe': ['eu', 'ch']},"
                + "'functions': {'FW': {'cpuPerMbps': 1}, 'DPI': {'cpuPerMbps': 2}, 'NAT': {'cpuPerMbps': 1}},"
                + "'nodes': [{'id': 's', 'zones': 'fr'}, {'id': 't', 'zones': 'de'}, {'id': 'island'},"
                + " {'id': 'ch', 'zones': 'ch', 'cpu': 200, 'functions': 'FW'},"
                + " {'id': 'de', 'zones': 'de, sap', 'cpu': 100, 'functions': 'FW, DPI'},"
                + " {'id': 'fr', 'zones': 'fr', 'cpu': 100, 'functions': 'FW, DPI'}],"
                + "'links': [" + link("s", "ch", 1) + "}, " + link("ch", "t", 1) + "}, " + link("s", "de", 2) + "}, "
                + link("de", "t", 2) + "}, " + link("s", "fr", 3) + "}, " + link("fr", "t", 3) + ", 'zones': 'sea'}],"
                + "'chains': [" + String.join(", ", chains) + "]}");
    }

    /** A chain from s to t with further fields. */
    public static String chain(String id, double mbps, String fields) {
        return "{'id': '" + id + "', 'from': 's', 'to': 't', 'mbps': " + mbps + ", " + fields + "}";
    }

    private static String link(String a, String b, double delayMs) {
        return "{'id': '" + a + "-" + b + "', 'a': '" + a + "', 'b': '" + b + "', 'mbps': 100, 'delayMs': " + delayMs;
    }

    public static Scenario of(String json) {
        return ScenarioJson.read(json.replace('\'', '"'));
    }
}
