package org.sovsfc.engine.explain;

import com.google.gson.JsonObject;
import java.math.BigDecimal;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.online.Capacity;

/** So much more of one capacity. */
public final class CapacityUpgrade {
    private final Network network;
    private final Capacity capacity;
    private final double add;

    public CapacityUpgrade(Network network, Capacity capacity, double add) {
        this.network = network;
        this.capacity = capacity;
        this.add = add;
    }

    public double add() {
        return add;
    }

    private double total() {
        return BigDecimal.valueOf(capacity.amount(network)).add(BigDecimal.valueOf(add)).doubleValue();
    }

    /** The network after it. */
    public Network applied() {
        return capacity.set(network, total());
    }

    public String text() {
        String unit = capacity.kind() == Capacity.Kind.CPU ? add == 1 ? " CPU unit" : " CPU units" : " Mbps";
        return "Add " + exactly(add) + unit + " to " + place() + ", for " + exactly(total()) + " in all";
    }

    /** A number with all its digits, since people will type what they read. */
    static String exactly(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private String place() {
        if (capacity.kind() == Capacity.Kind.BANDWIDTH) {
            return "the link " + name(network, network.links().get(capacity.id()));
        }
        return capacity.isPool(network) ? "the pool at " + network.nodes().get(node()).label()
                : (capacity.kind() == Capacity.Kind.PORT ? "the port of " : "") + capacity.id();
    }

    /** A link as people call it: by its ends, and by its id too if it has a parallel one. */
    public static String name(Network network, Link link) {
        boolean alone = network.links().values().stream().filter(other -> other.a().equals(link.a())
                && other.b().equals(link.b()) || other.a().equals(link.b()) && other.b().equals(link.a())).count() == 1;
        return network.nodes().get(link.a()).label() + "-" + network.nodes().get(link.b()).label()
                + (alone ? "" : " (" + link.id() + ")");
    }

    private String node() {
        return network.vnfs().get(capacity.id()).node();
    }

    /** The element, its new total under the name that scenarios use, and the addition. */
    public JsonObject json() {
        JsonObject json = new JsonObject();
        if (capacity.kind() == Capacity.Kind.BANDWIDTH) {
            json.addProperty("link", capacity.id());
            json.addProperty("a", network.links().get(capacity.id()).a());
            json.addProperty("b", network.links().get(capacity.id()).b());
            json.addProperty("mbps", new BigDecimal(exactly(total())));
        } else {
            json.addProperty("vnf", capacity.id());
            json.addProperty("node", node());
            if (capacity.kind() == Capacity.Kind.CPU) {
                json.addProperty("pool", capacity.isPool(network));
            }
            json.addProperty(capacity.kind() == Capacity.Kind.CPU ? "cpu" : "portMbps",
                    new BigDecimal(exactly(total())));
        }
        json.addProperty("add", new BigDecimal(exactly(add)));
        return json;
    }
}
