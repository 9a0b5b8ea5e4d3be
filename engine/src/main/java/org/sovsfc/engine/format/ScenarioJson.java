package org.sovsfc.engine.format;

import com.google.gson.JsonObject;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Scenario;

/** The scenario file. What is written reads back equal. */
public final class ScenarioJson {
    static final Keys KEYS = new Keys("functions zones|groups nodes links vnfs chains name description|comment");

    private ScenarioJson() {
    }

    public static Scenario read(byte[] bytes) {
        return read(Text.decode(bytes));
    }

    public static Scenario read(String text) {
        Fields document = new Fields(Json.parse(text), KEYS);
        Network network = new NetworkReader().read(document);
        NodeNames nodes = new NodeNames(network.nodes().values());
        Set<String> zones = network.zoneNames();
        Set<String> ids = new HashSet<>();
        Map<String, Embedding> embeddings = new LinkedHashMap<>();
        List<Chain> chains = document.each("chains", Limits.MAX_CHAINS, (json, index) -> {
            Fields fields = new Fields(json, ChainJson.KEYS);
            Chain chain = ChainJson.read(fields, ids);
            Chain.Builder resolved = chain.toBuilder();
            if (!chain.from().isEmpty() && !chain.to().isEmpty()) {
                fields.optional("from", nodes::id).ifPresent(resolved::from);
                fields.optional("to", nodes::id).ifPresent(resolved::to);
            }
            ChainCheck.faults(chain, network.functions().keySet(), zones).forEach(fields::fault);
            fields.optional("embedding", value -> EmbeddingJson.read(Values.object(value)))
                    .ifPresent(embedding -> embeddings.put(chain.id(), embedding));
            fields.done();
            return resolved.build();
        });
        document.done();
        return Scenario.of(network, chains, embeddings);
    }

    public static JsonObject write(Scenario scenario) {
        JsonObject json = NetworkWriter.write(scenario.network());
        json.add("chains", Json.array(scenario.chains(), chain -> {
            JsonObject entry = ChainJson.write(chain);
            Embedding embedding = scenario.embeddings().get(chain.id());
            if (embedding != null) {
                entry.add("embedding", EmbeddingJson.write(embedding));
            }
            return entry;
        }));
        return json;
    }
}
