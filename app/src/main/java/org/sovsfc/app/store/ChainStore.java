package org.sovsfc.app.store;

import static org.sovsfc.app.store.StoredChainJson.MAPPING;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.app.network.Drain;
import org.sovsfc.app.network.PortNames;
import org.sovsfc.engine.evidence.LogKey;
import org.sovsfc.engine.format.TenantJson;
import org.sovsfc.engine.model.Tenant;

/** The durable state, open for writing by one node: chains, what is noted beside them, and the log's end. */
public final class ChainStore {
    /**
     * The format that this release writes. Raise it, and migrate in {@link #read}, when a field changes meaning. In
     * format 2 a route may have one tag for both directions at a VNF; format 1 opens as it is.
     */
    static final int VERSION = 2;

    private static final String CHAIN = "chain/";
    private static final String VNF = "vnf/";
    private static final String DRAIN = "drain/";
    private static final String NETWORK_DRAIN = "maintenance/";
    private static final String PORTS = "ports/";
    private static final String TENANT = "tenant/";
    private static final String LOG = "log/";
    private static final String LOG_KEY = "log-key";
    private static final int USUAL_CHARS = 4096;
    private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().serializeNulls().create();

    private final Map<String, Optional<String>> changes = new HashMap<>();
    private final StoredLog log = new StoredLog();
    private final Journal journal;

    /** What the store holds when it is opened. */
    public interface Reader {
        void chain(StoredChain chain);

        void declared(VnfDeclaration vnf);

        void draining(String vnf);

        void drained(Drain drain);

        void portNames(String owner, PortNames names);

        void tenant(Tenant tenant);
    }

    /** Opens the store, which shuts out whoever had it open. */
    public ChainStore(SharedMap map, Reader reader) {
        journal = new Journal(map, (key, value) -> {
            try {
                read(key, JsonParser.parseString(value).getAsJsonObject(), reader);
            } catch (RuntimeException e) {
                throw new IllegalStateException(key + " cannot be read, and is left as it is: " + e.getMessage(), e);
            }
        });
    }

    private void read(String key, JsonObject value, Reader reader) {
        int version = value.get("version").getAsInt();
        if (version > VERSION) {
            throw new IllegalStateException("it was stored by a later release, in format " + version
                    + "; install that release again");
        }
        if (key.startsWith(CHAIN)) {
            reader.chain(StoredChainJson.read(value));
        } else if (key.startsWith(VNF)) {
            reader.declared(MAPPING.read(value.get("vnf"), VnfDeclaration.class));
        } else if (key.startsWith(DRAIN)) {
            reader.draining(key.substring(DRAIN.length()));
        } else if (key.startsWith(NETWORK_DRAIN)) {
            reader.drained(MAPPING.read(value, Drain.class));
        } else if (key.startsWith(PORTS)) {
            reader.portNames(key.substring(PORTS.length()),
                    MAPPING.read(object("byPort", value.get("names")), PortNames.class));
        } else if (key.startsWith(TENANT)) {
            reader.tenant(TenantJson.read(value.get("tenant")));
        } else if (key.startsWith(LOG)) {
            log.readBatch(Long.parseLong(key.substring(LOG.length())), value);
        } else if (key.equals(LOG_KEY)) {
            log.readKey(value);
        }
    }

    /** As it was when the store was opened. */
    public StoredLog log() {
        return log;
    }

    public void setLogKey(LogKey key) {
        set(LOG_KEY, Optional.of(StoredLog.write(key)));
    }

    public void addLogLines(long key, List<String> lines, long periodMs) {
        set(LOG + key, Optional.of(StoredLog.write(lines, periodMs)));
    }

    public void dropLogLines(long key) {
        set(LOG + key, Optional.empty());
    }

    public void setTenant(String name, Optional<Tenant> tenant) {
        set(TENANT + name, tenant.map(defined -> object("tenant", TenantJson.write(defined))));
    }

    public void setChain(String id, Optional<StoredChain> chain) {
        set(CHAIN + id, chain.map(StoredChainJson::write));
    }

    public void setDeclared(String name, Optional<VnfDeclaration> vnf) {
        set(VNF + name, vnf.map(declared -> object("vnf", MAPPING.write(declared))));
    }

    public void setDraining(String name, boolean draining) {
        set(DRAIN + name, Optional.of(new JsonObject()).filter(mark -> draining));
    }

    public void setDrained(Drain drain, boolean draining) {
        set(NETWORK_DRAIN + drain.key(), Optional.of(MAPPING.write(drain)).filter(any -> draining));
    }

    public void setPortNames(String owner, Optional<PortNames> names) {
        set(PORTS + owner, names.map(known -> object("names", MAPPING.write(known).get("byPort"))));
    }

    private void set(String key, Optional<JsonObject> value) {
        value.ifPresent(json -> json.addProperty("version", VERSION));
        changes.put(key, value.map(ChainStore::text));
    }

    /** As {@code toString()}, which writes each character under a lock. */
    private static String text(JsonObject json) {
        StringBuilder text = new StringBuilder(USUAL_CHARS);
        GSON.toJson(json, text);
        return text.toString();
    }

    private static JsonObject object(String key, JsonElement value) {
        JsonObject json = new JsonObject();
        json.add(key, value);
        return json;
    }

    /** Makes everything set since the last commit durable, all or none. It throws if this node is deposed. */
    public void commit() {
        if (!changes.isEmpty()) {
            journal.commit(changes);
            changes.clear();
        }
    }
}
