package org.sovsfc.planner.geography;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.sovsfc.engine.model.Link;
import org.sovsfc.planner.topology.Point;

/**
 * Natural Earth's borders at 1:10 million. The file is world-atlas's TopoJSON without Antarctica, with every country a
 * MultiPolygon whose id is its code, and Finland's for its Aland Islands. Land that has no code counts as
 * {@link Link#UNSTATED}.
 */
public final class Borders {
    private static final double FLAT_KM = 50;
    private static final Map<String, List<Outline>> OUTLINES = outlines();

    private Borders() {
    }

    /** The countries that have land within that distance. */
    public static Set<String> near(Point point, double km) {
        return meeting(point, point, km);
    }

    /** Those that the shortest line on the globe passes over. */
    public static Set<String> between(Point from, Point to) {
        if (from.kmTo(to) <= FLAT_KM) {
            return meeting(from, to, 0);
        }
        Point middle = Point.mean(List.of(from, to));
        Set<String> countries = between(from, middle);
        countries.addAll(between(middle, to));
        return countries;
    }

    /** By country, the closed lines round its land and its holes. */
    public static Map<String, List<List<Point>>> rings() {
        Map<String, List<List<Point>>> rings = new TreeMap<>();
        OUTLINES.forEach((country, pieces) -> rings.put(country,
                pieces.stream().flatMap(piece -> piece.rings().stream()).collect(Collectors.toList())));
        return rings;
    }

    private static Set<String> meeting(Point from, Point to, double km) {
        return OUTLINES.entrySet().stream()
                .filter(country -> country.getValue().stream().anyMatch(outline -> outline.meets(from, to, km)))
                .map(Map.Entry::getKey).collect(Collectors.toCollection(TreeSet::new));
    }

    private static Map<String, List<Outline>> outlines() {
        JsonObject map;
        try (Reader file = new InputStreamReader(new GZIPInputStream(
                Borders.class.getResourceAsStream("countries.json.gz")), StandardCharsets.UTF_8)) {
            map = JsonParser.parseReader(file).getAsJsonObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<List<Point>> arcs = each(map.get("arcs"), arc -> arc(arc, map.getAsJsonObject("transform")));
        Map<String, List<Outline>> outlines = new TreeMap<>();
        for (JsonObject country : each(map.getAsJsonObject("objects").getAsJsonObject("countries").get("geometries"),
                JsonElement::getAsJsonObject)) {
            outlines.computeIfAbsent(country.has("id") ? country.get("id").getAsString() : Link.UNSTATED,
                    code -> new ArrayList<>()).addAll(each(country.get("arcs"),
                            piece -> new Outline(each(piece, ring -> ring(ring, arcs)))));
        }
        return outlines;
    }

    /** Each point is a step on a grid from the one before. */
    private static List<Point> arc(JsonElement steps, JsonObject grid) {
        List<Double> scale = each(grid.get("scale"), JsonElement::getAsDouble);
        List<Double> origin = each(grid.get("translate"), JsonElement::getAsDouble);
        List<Point> points = new ArrayList<>();
        long x = 0;
        long y = 0;
        for (JsonArray step : each(steps, JsonElement::getAsJsonArray)) {
            x += step.get(0).getAsInt();
            y += step.get(1).getAsInt();
            points.add(Point.of(origin.get(1) + y * scale.get(1), origin.get(0) + x * scale.get(0)));
        }
        return points;
    }

    /** The complement of an index means that arc backwards. */
    private static List<Point> ring(JsonElement indices, List<List<Point>> arcs) {
        List<Point> ring = new ArrayList<>();
        for (int index : each(indices, JsonElement::getAsInt)) {
            List<Point> arc = new ArrayList<>(arcs.get(index < 0 ? ~index : index));
            if (index < 0) {
                Collections.reverse(arc);
            }
            ring.addAll(arc);
        }
        return ring;
    }

    private static <T> List<T> each(JsonElement array, Function<JsonElement, T> reader) {
        return array.getAsJsonArray().asList().stream().map(reader).collect(Collectors.toList());
    }
}
