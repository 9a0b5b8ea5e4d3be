package org.sovsfc.engine.format;

import com.google.gson.JsonElement;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Node;

/** Finds a node by its id or name. Letter case counts only where it tells two nodes apart. */
public final class NodeNames {
    private final Map<String, Node> byId = new LinkedHashMap<>();
    private final Map<String, Set<String>> idsByFolded = new HashMap<>();

    public NodeNames(Collection<Node> nodes) {
        for (Node node : nodes) {
            byId.put(node.id(), node);
            for (String name : List.of(node.id(), node.label())) {
                idsByFolded.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new TreeSet<>()).add(node.id());
            }
        }
    }

    public Node find(String name) {
        if (byId.containsKey(name)) {
            return byId.get(name);
        }
        Set<String> ids = idsByFolded.getOrDefault(name.toLowerCase(Locale.ROOT), Set.of());
        if (ids.size() != 1) {
            throw new InputException(ids.isEmpty() ? Suggest.unknown("node", name, byId.keySet())
                    : Text.quote(name) + " may be any of " + ids + "; write the id exactly");
        }
        return byId.get(ids.iterator().next());
    }

    String id(JsonElement json) {
        return find(Values.name(json)).id();
    }
}
