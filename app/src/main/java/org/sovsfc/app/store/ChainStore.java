package org.sovsfc.app.store;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.Declaration;
import org.sovsfc.app.network.PortNames;
import org.sovsfc.app.runtime.Doc;

/** The durable state, open for writing by one node: chains, VNFs and the names of their ports, as versioned JSON. */
public final class ChainStore {
    /**
     * The format that this release writes. Raise it, and migrate in {@link #read}, when a field changes meaning. In
     * format 2 a route may have one tag for both directions at a VNF; format 1 opens as it is.
     */
    static final int VERSION = 2;

    private static final String CHAIN = "chain/";
    private static final String VNF = "vnf/";
    private static final String DRAIN = "drain/";
    private static final String PORTS = "ports/";

    private final Map<String, Optional<String>> changes = new HashMap<>();
    private final Journal journal;

    /** What the store holds when it is opened. */
    public interface Reader {
        void chain(StoredChain chain);

        void declared(Declaration vnf);

        void draining(String vnf);

        void portNames(String owner, PortNames names);
    }

    /** Opens the store, which shuts out whoever had it open. */
    public ChainStore(SharedMap map, Reader reader) {
        journal = new Journal(map, (key, value) -> {
            try {
                read(key, Doc.parse(value), reader);
            } catch (RuntimeException e) {
                throw new IllegalStateException(key + " cannot be read, and is left as it is: " + e.getMessage(), e);
            }
        });
    }

    private static void read(String key, Doc value, Reader reader) {
        if (value.integer("version") > VERSION) {
            throw new IllegalStateException("it was stored by a later release, in format " + value.integer("version")
                    + "; install that release again");
        }
        if (key.startsWith(CHAIN)) {
            reader.chain(StoredChainJson.read(value));
        } else if (key.startsWith(VNF)) {
            reader.declared(Declaration.read(value.child("vnf").json()));
        } else if (key.startsWith(DRAIN)) {
            reader.draining(key.substring(DRAIN.length()));
        } else if (key.startsWith(PORTS)) {
            Doc names = value.child("names");
            reader.portNames(key.substring(PORTS.length()), PortNames.of(names.json().keySet().stream()
                    .collect(Collectors.toMap(ConnectPoint::deviceConnectPoint, names::text))));
        }
    }

    public void setChain(String id, Optional<StoredChain> chain) {
        set(CHAIN + id, chain.map(StoredChainJson::write));
    }

    public void setDeclared(String name, Optional<Declaration> vnf) {
        set(VNF + name, vnf.map(declared -> new Doc().put("vnf", declared.toJson())));
    }

    public void setDraining(String name, boolean draining) {
        set(DRAIN + name, Optional.of(new Doc()).filter(mark -> draining));
    }

    public void setPortNames(String owner, Optional<PortNames> names) {
        set(PORTS + owner, names.map(known -> new Doc().put("names", known.byPort())));
    }

    private void set(String key, Optional<Doc> value) {
        changes.put(key, value.map(doc -> doc.put("version", VERSION).toString()));
    }

    /** Makes everything set since the last commit durable, all or none. It throws if this node is deposed. */
    public void commit() {
        if (!changes.isEmpty()) {
            journal.commit(changes);
            changes.clear();
        }
    }
}
