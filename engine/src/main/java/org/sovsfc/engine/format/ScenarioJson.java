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
    static final Keys KEYS = new Keys("functions zones|groups nodes links vnfs tenants chains name "
            + "description|comment");

    private ScenarioJson() {
    }

    public static Scenario read(byte[] bytes) {
        return read(Text.decode(bytes));
    }

    public static Scenario read(String text) {
        Fields document = new Fields(Json.parse(text), KEYS);
        Network bare = new NetworkReader().read(document);
        ZoneNames zones = new ZoneNames(bare);
        Network network = bare.withTenants(TenantJson.readAll(document, tenant -> TenantJson.resolved(tenant, zones)));
        NodeNames nodes = new NodeNames(network.nodes().values());
        Set<String> ids = new HashSet<>();
        Map<String, Embedding> embeddings = new LinkedHashMap<>();
        List<Chain> chains = document.each("chains", Limits.MAX_CHAINS, (json, index) -> {
            Fields fields = new Fields(json, ChainJson.KEYS);
            Chain chain = zones.resolve(ChainJson.read(fields, ids));
            Chain.Builder resolved = chain.toBuilder();
            if (!chain.from().isEmpty() && !chain.to().isEmpty()) {
                fields.optional("from", nodes::id).ifPresent(resolved::from);
                fields.optional("to", nodes::id).ifPresent(resolved::to);
            }
            ChainCheck.faults(chain, network, zones).forEach(fields::fault);
            fields.optional("embedding", value -> EmbeddingJson.read(Values.object(value)))
                    .ifPresent(embedding -> embeddings.put(chain.id(), embedding));
            fields.done();
            return network.govern(resolved.build());
        });
        document.done();
        return Scenario.of(network, chains, embeddings);
    }

    public static JsonObject write(Scenario scenario) {
        JsonObject json = NetworkWriter.write(scenario.network());
        if (!scenario.network().tenants().isEmpty()) {
            JsonObject tenants = new JsonObject();
            scenario.network().tenants().forEach((name, tenant) -> {
                tenants.add(name, TenantJson.write(tenant));
                tenants.getAsJsonObject(name).remove("name");
            });
            json.add("tenants", tenants);
        }
        json.add("chains", Json.array(scenario.chains(), chain -> {
            JsonObject entry = ChainJson.write(chain);
            entry.remove("tenantPolicy");
            Embedding embedding = scenario.embeddings().get(chain.id());
            if (embedding != null) {
                entry.add("embedding", EmbeddingJson.write(embedding));
            }
            return entry;
        }));
        return json;
    }
}
