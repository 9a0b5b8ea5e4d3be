package org.sovsfc.engine.explain;

import com.google.gson.JsonObject;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.online.Diamond;

/** Changes a network as an operator would who reads a suggestion's JSON. */
public final class Changes {
    private Changes() {
    }

    public static Network applied(Network network, JsonObject change) {
        if (change.has("link")) {
            return Diamond.withLink(network, change.get("link").getAsString(),
                    link -> link.mbps(change.get("mbps").getAsDouble()));
        }
        if (change.has("pool") && change.get("pool").getAsBoolean()) {
            return network.withNodes(network.nodes().values().stream()
                    .map(node -> !node.id().equals(change.get("node").getAsString()) ? node
                            : node.toBuilder().cpu(change.get("cpu").getAsDouble()).build())
                    .collect(Collectors.toList()));
        }
        return !change.has("vnf") ? network : Diamond.withVnf(network, change.get("vnf").getAsString(),
                vnf -> change.has("cpu") ? vnf.cpu(change.get("cpu").getAsDouble())
                        : change.has("portMbps") ? vnf.portMbps(change.get("portMbps").getAsDouble())
                        : vnf.draining(false));
    }
}
