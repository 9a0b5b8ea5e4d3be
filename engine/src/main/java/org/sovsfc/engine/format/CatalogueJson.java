package org.sovsfc.engine.format;

import com.google.gson.JsonElement;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Names;

/** The app's network configuration. Its {@code functions} and {@code zones} are those of a scenario. */
public final class CatalogueJson {
    private static final Keys KEYS = new Keys("functions zones|groups links");
    private static final Keys FUNCTION = new Keys("cpuPerMbps delayMs|delay resources|needs");
    private static final Keys LINK = new Keys("a b zones|zone risks|risk");

    private CatalogueJson() {
    }

    public static Catalogue read(JsonElement json) {
        Fields fields = new Fields(json, KEYS);
        Map<String, Set<String>> linkZones = new LinkedHashMap<>();
        Map<String, Set<String>> linkRisks = new LinkedHashMap<>();
        Set<String> listed = new HashSet<>();
        fields.each("links", Limits.MAX_LINKS, (item, index) -> {
            Fields link = new Fields(item, LINK);
            String a = link.required("a", Values::name, "");
            String b = link.required("b", Values::name, "");
            Set<String> zones = link.optional("zones", Values::zones).orElse(Set.of());
            Set<String> risks = link.optional("risks", Values::risks).orElse(Set.of());
            if (!link.has("zones") && !link.has("risks")) {
                link.fault("\"zones\" is missing; give the link zones, risks or both");
            }
            link.done();
            if (listed.contains(b + "|" + a) || !listed.add(a + "|" + b)) {
                throw new InputException("the link " + a + " to " + b + " is listed twice; give its zones once");
            }
            if (!zones.isEmpty()) {
                linkZones.put(a + "|" + b, zones);
            }
            if (!risks.isEmpty()) {
                linkRisks.put(a + "|" + b, risks);
            }
            return zones;
        });
        Catalogue catalogue = Catalogue.of(functions(fields), groups(fields), linkZones, linkRisks);
        fields.done();
        return catalogue;
    }

    static List<FunctionType> functions(Fields document) {
        return document.optional("functions", json -> List.copyOf(
                named(json, Limits.MAX_FUNCTIONS, "functions", Names::function, CatalogueJson::function).values()))
                .orElse(FunctionType.DEFAULTS);
    }

    static Map<String, Set<String>> groups(Fields document) {
        return document.optional("zones", json -> named(json, Limits.MAX_ZONES, "zone groups", Names::zone,
                (name, members) -> Values.zones(members))).orElse(Map.of());
    }

    private static FunctionType function(String name, JsonElement json) {
        Fields fields = new Fields(json, FUNCTION);
        FunctionType function = FunctionType.of(name, fields.required("cpuPerMbps", Values::number, 0.0),
                fields.optional("delayMs", Values::millis).orElse(0.0))
                .needing(fields.optional("resources", ResourceJson::needs).orElse(Map.of()));
        fields.done();
        return function;
    }

    /** Reads an object whose keys are names that ignore letter case. */
    static <T> Map<String, T> named(JsonElement json, int limit, String things, UnaryOperator<String> fold,
                                            BiFunction<String, JsonElement, T> reader) {
        Limits.require(Values.object(json).size(), limit, things);
        Map<String, T> items = new LinkedHashMap<>();
        Faults faults = new Faults();
        json.getAsJsonObject().asMap().forEach((key, value) -> faults.attempt(Text.quote(key), () -> {
            String name = fold.apply(Text.name(key));
            if (name.chars().anyMatch(c -> ",;+|@>".indexOf(c) >= 0)) {
                throw new InputException("a name cannot hold , ; + | @ or >, which separate names in lists");
            }
            if (items.put(name, reader.apply(name, value)) != null) {
                throw new InputException("is defined twice (letter case does not count); keep one");
            }
            return name;
        }));
        faults.throwIfAny();
        return items;
    }
}
