package org.sovsfc.engine.whatif;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.format.ZoneNames;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Names;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.whatif.NetworkElement.Kind;

/** Finds elements by id or by name. Letter case counts only if it has to. */
final class ElementNames {
    private final Network network;

    ElementNames(Network network) {
        this.network = network;
    }

    String id(Kind kind, String typed) {
        switch (kind) {
            case LINK:
                return find(kind.noun, typed, network.links(), this::names);
            case NODE:
                return find(kind.noun, typed, network.nodes(), node -> List.of(node.label()));
            case VNF:
                return find(kind.noun, typed, network.vnfs(), vnf -> List.of(vnf.id()));
            default:
                ZoneNames zones = new ZoneNames(network);
                String zone = zones.resolve(Names.zone(typed));
                zones.fault(zone).ifPresent(fault -> {
                    throw new InputException(Suggest.unknown(kind.noun, typed, network.zoneNames()));
                });
                return zone;
        }
    }

    private List<String> names(Link link) {
        String a = network.nodes().get(link.a()).label();
        String b = network.nodes().get(link.b()).label();
        return List.of(a + "-" + b, b + "-" + a, link.a() + "-" + link.b(), link.b() + "-" + link.a());
    }

    /** The id of the one element that goes by the typed name. An element's first name is the one to suggest. */
    private static <T> String find(String kind, String typed, Map<String, T> byId, Function<T, List<String>> names) {
        if (byId.containsKey(typed)) {
            return typed;
        }
        for (UnaryOperator<String> fold : List.<UnaryOperator<String>>of(name -> name, ElementNames::folded)) {
            List<String> ids = byId.keySet().stream().filter(id -> Stream.concat(Stream.of(id),
                    names.apply(byId.get(id)).stream()).map(fold).anyMatch(fold.apply(typed)::equals))
                    .collect(Collectors.toList());
            if (ids.size() > 1) {
                throw new InputException("more than one " + kind + " goes by " + typed + "; give the id of one: "
                        + WhatIfAnswer.some(ids));
            }
            if (ids.size() == 1) {
                return ids.get(0);
            }
        }
        throw new InputException(Suggest.unknown(kind, typed,
                byId.values().stream().map(element -> names.apply(element).get(0)).collect(Collectors.toList())));
    }

    private static String folded(String name) {
        return Names.zone(name).replaceAll("\\s*[-\u2013]\\s*", "-");
    }
}
