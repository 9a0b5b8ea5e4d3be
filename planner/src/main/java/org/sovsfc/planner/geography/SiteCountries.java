package org.sovsfc.planner.geography;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Countries;
import org.sovsfc.engine.model.Link;
import org.sovsfc.planner.topology.Topology;

/** The country of each site: the one that its file names, or else the only one near its coordinates. */
public final class SiteCountries {
    /** Allows for the map's own error, which also puts many a harbour town just off the coast. */
    private static final int MARGIN_KM = 5;
    /** With the whole margin, it would leave Rome without a country. */
    private static final String VATICAN = "va";

    private final Topology topology;
    private final List<Set<String>> zones = new ArrayList<>();
    private final Map<String, List<String>> namesByNote = new LinkedHashMap<>();

    public SiteCountries(Topology topology) {
        this(topology, Map.of());
    }

    /** Codes that the user gives, by a site's index, come before all else. */
    public SiteCountries(Topology topology, Map<Integer, String> given) {
        this.topology = topology;
        topology.sites().forEach(site -> zones.add(Optional.ofNullable(given.get(zones.size())).or(() -> find(site))
                .map(Set::of).orElse(Set.of())));
    }

    /** Its country, or nothing where that is not sure. */
    public Set<String> of(int site) {
        return zones.get(site);
    }

    /** Those under its straight line. A link that may run anywhere is marked so, and never taken to stay at home. */
    public Set<String> crossedBy(Topology.Edge edge) {
        Topology.Site a = topology.sites().get(edge.a());
        Topology.Site b = topology.sites().get(edge.b());
        return a.located() && b.located() ? Borders.between(a.position(), b.position()) : Set.of(Link.UNSTATED);
    }

    /** Each guess, and each site that was left without a zone. */
    public List<String> notes() {
        return namesByNote.entrySet().stream().map(note -> note.getKey() + " (" + note.getValue().size() + "): "
                + String.join(", ", note.getValue()) + ".").collect(Collectors.toList());
    }

    private Optional<String> find(Topology.Site site) {
        if (site.country().isPresent()) {
            return site.country().flatMap(Countries::code).or(() ->
                    none("whose country is not known", site.name() + " (" + site.country().get() + ")"));
        }
        if (!site.located()) {
            return none("without a country or coordinates", site.name());
        }
        Set<String> near = Borders.near(site.position(), MARGIN_KM);
        if (near.contains(VATICAN) && !Borders.near(site.position(), 1).contains(VATICAN)) {
            near.remove(VATICAN);
        }
        if (near.isEmpty()) {
            return none("at sea", site.name());
        }
        if (near.size() > 1) {
            return none("within " + MARGIN_KM + " km of a border", site.name() + " (" + String.join("/", near) + ")");
        }
        String country = near.iterator().next();
        if (country.equals(Link.UNSTATED)) {
            return none("on land that has no ISO 3166 code", site.name());
        }
        note("Countries were found from coordinates", site.name() + " (" + country + ")");
        return Optional.of(country);
    }

    private Optional<String> none(String why, String site) {
        note("Nodes " + why + " have no zone", site);
        return Optional.empty();
    }

    private void note(String note, String site) {
        namesByNote.computeIfAbsent(note, key -> new ArrayList<>()).add(site);
    }
}
