package org.sovsfc.engine.format;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Tenant;

/** A file of chains: a scenario, a JSON list of chains, one chain object, or CSV. */
public final class ChainFile {
    private final List<Tenant> tenants;
    private final List<Chain> chains;

    private ChainFile(List<Tenant> tenants, List<Chain> chains) {
        this.tenants = tenants;
        this.chains = chains;
    }

    /** Those that a scenario defines. */
    public List<Tenant> tenants() {
        return tenants;
    }

    public List<Chain> chains() {
        return chains;
    }

    /** Checks syntax only, and reports the faults of all rows at once. */
    public static List<Chain> read(byte[] bytes) {
        return read(bytes, chain -> List.of()).chains();
    }

    /** Also lists, each at its row, the faults that {@code check} finds in the chains that are well formed. */
    public static ChainFile read(byte[] bytes, Function<Chain, List<String>> check) {
        Set<String> ids = new HashSet<>();
        Function<JsonElement, Chain> reader = json -> {
            Fields fields = new Fields(json, ChainJson.KEYS);
            Chain chain = ChainJson.read(fields, ids);
            fields.done();
            check.apply(chain).forEach(fields::fault);
            fields.done();
            return chain;
        };
        String text = Text.decode(bytes);
        if (text.isBlank()) {
            throw new InputException("the file is empty; expected chains as JSON or CSV");
        }
        if ("{[".indexOf(text.stripLeading().charAt(0)) < 0) {
            return new ChainFile(List.of(), ChainTable.of(text).chains(reader));
        }
        JsonElement json = Json.parse(text);
        if (json.isJsonObject() && json.getAsJsonObject().keySet().stream().anyMatch("from"::equalsIgnoreCase)) {
            return new ChainFile(List.of(), List.of(reader.apply(json)));
        }
        JsonObject wrapped = new JsonObject();
        wrapped.add("chains", json);
        Fields document = new Fields(json.isJsonArray() ? wrapped : json, ScenarioJson.KEYS);
        if (!document.has("chains") && !document.has("tenants")) {
            document.fault("\"chains\" is missing");
        }
        List<Chain> chains = document.each("chains", Limits.MAX_CHAINS, (item, index) -> reader.apply(item));
        List<Tenant> tenants = TenantJson.readAll(document, tenant -> tenant);
        document.done();
        return new ChainFile(tenants, chains);
    }
}
