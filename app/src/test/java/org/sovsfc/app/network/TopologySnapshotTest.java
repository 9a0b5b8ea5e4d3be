package org.sovsfc.app.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Vnf;

class TopologySnapshotTest {
    private final Sketch sketch = new Sketch();

    private Link link() {
        return sketch.topology().network().links().values().iterator().next();
    }

    private Node paris() {
        return sketch.topology().network().nodes().get(Sketch.paris(1).deviceId().toString());
    }

    @Test
    void zonesIgnoreCaseAndSpacesAndIncludeTheRegion() {
        sketch.paris.put("zone", " FR , Schengen ");
        sketch.region.add("West");
        assertThat(paris().zones()).containsExactlyInAnyOrder("fr", "schengen", "west");
    }

    @ParameterizedTest
    @CsvSource({"zone, ''", "sfc.cpu, lots", "sfc.cpu, -1", "sfc.cpu, NaN", "sfc.maxRules, many",
        "sfc.maxRules, 2.5", "sfc.maxRules, 4.000", "sfc.maxRules, -1", "sfc.maxRules, 1e10", "latitude, 91"})
    void anUnreadableAnnotationTakesTheSwitchAndItsLinksOutOfUse(String key, String value) {
        sketch.paris.put(key, value);
        assertThat(paris()).isNull();
        assertThat(sketch.topology().network().links()).isEmpty();
        assertThat(sketch.topology().warnings()).singleElement().asString()
                .startsWith("switch Paris is out of use: " + key);
    }

    @Test
    void aLinkHasTheWorseOfItsTwoDirections() {
        sketch.back.putAll(Map.of("bandwidth", "400", "latency", "5000000"));
        assertThat(link().mbps()).isEqualTo(400);
        assertThat(link().delayMs()).isEqualTo(5);
    }

    @Test
    void aLinkFallsBackOnPortSpeedAndDistanceAndSaysWhenItGuesses() {
        sketch.there.clear();
        sketch.back.clear();
        assertThat(link().mbps()).isEqualTo(10_000);
        assertThat(sketch.topology().warnings()).singleElement().asString().endsWith("1 ms is assumed");
        sketch.paris.putAll(Map.of("latitude", "48.86", "longitude", "2.35"));
        sketch.berlin.putAll(Map.of("latitude", "52.52", "longitude", "13.40"));
        assertThat(link().delayMs()).isBetween(4.37, 4.40);
        assertThat(sketch.topology().warnings()).isEmpty();
    }

    @Test
    void anUnreadableLinkIsOutOfUseRatherThanGivenADefault() {
        sketch.there.put("bandwidth", "fast");
        assertThat(sketch.topology().network().links()).isEmpty();
        assertThat(sketch.topology().warnings()).singleElement().asString().contains("Paris/1 - Berlin/1", "\"fast\"");
    }

    @Test
    void theCatalogueGivesZonesToLinksBySwitchOrPort() {
        sketch.catalogue = "{\"links\": [{\"a\": \"berlin\", \"b\": \"Paris\", \"zones\": [\"be\"]},"
                + "{\"a\": \"Paris/1\", \"b\": \"Berlin\", \"zones\": [\"lu\"]},"
                + "{\"a\": \"Paris/5\", \"b\": \"Berlin\", \"zones\": [\"ch\"]}]}";
        assertThat(link().zones()).containsExactlyInAnyOrder("be", "lu");
    }

    @Test
    void withAnUnreadableCatalogueNothingMayBeUsed() {
        sketch.catalogue = "{\"linsk\": []}";
        assertThat(sketch.topology().network().nodes()).isEmpty();
        assertThat(sketch.topology().warnings()).singleElement().asString().contains("did you mean \"links\"");
    }

    @Test
    void aVnfTakesItsSwitchsZonesAndPortSpeedUnlessItHasItsOwn() {
        sketch.host("plain", Sketch.berlin(3), "sfc.function=fw,Dpi");
        sketch.host("own", Sketch.berlin(4), "sfc.function=FW zone=US sfc.portMbps=1G sfc.mode=Routed");
        Map<String, Vnf> vnfs = sketch.topology().network().vnfs();
        assertThat(vnfs.get("plain").functions()).containsExactlyInAnyOrder("FW", "DPI");
        assertThat(vnfs.values()).extracting(Vnf::id, Vnf::zones, vnf -> vnf.portMbps().getAsDouble(), Vnf::routed)
                .containsExactlyInAnyOrder(tuple("plain", Set.of("de"), 10_000.0, false),
                        tuple("own", Set.of("us"), 1000.0, true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "sfc.function=FW sfc.cpus=5 | did you mean \"sfc.cpu\"",
        "sfc.function=DPJ | did you mean \"DPI\"",
        "sfc.cpu=5 | no sfc.function",
        "sfc.function=FW sfc.mode=bridged | not one of transparent, routed",
        "sfc.function=FW sfc.returnPort=Paris/4 | not a port number of Berlin",
        "sfc.function=NAT sfc.nat=everything | not an IP address"})
    void anUnreadableVnfIsLeftOutWithTheCause(String annotations, String cause) {
        sketch.host("v", Sketch.berlin(3), annotations);
        assertThat(sketch.topology().network().vnfs()).isEmpty();
        assertThat(sketch.topology().vnfFaults().get("v")).contains(cause);
    }

    @Test
    void vnfsMayShareNeitherAPortNorTranslatedAddresses() {
        sketch.host("first", Sketch.berlin(3), "sfc.function=NAT sfc.returnPort=4 sfc.nat=192.0.2.0/24");
        sketch.host("port", Sketch.berlin(4), "sfc.function=FW");
        sketch.host("prefix", Sketch.berlin(5), "sfc.function=NAT sfc.nat=192.0.2.8/30");
        assertThat(sketch.topology().vnfFaults()).containsOnly(entry("port", "it shares a switch port with first"),
                entry("prefix", "its sfc.nat overlaps that of first"));
    }

    @Test
    void discoveryThroughAVnfMakesNoLink() {
        sketch.host("bump", Sketch.berlin(3), "sfc.function=FW sfc.returnPort=4");
        sketch.moreArcs.add(RawTopology.OneWayLink.of(Sketch.berlin(3), Sketch.berlin(4), Map.of()));
        sketch.moreArcs.add(RawTopology.OneWayLink.of(Sketch.berlin(4), Sketch.berlin(3), Map.of()));
        assertThat(sketch.topology().network().links()).hasSize(1);
    }

    @Test
    void aVnfThatIsDownOrIllIsKnownButNotUsable() {
        sketch.host("down", Sketch.berlin(10), "sfc.function=FW");
        sketch.host("ill", Sketch.berlin(3), "sfc.function=FW");
        sketch.host("unwatched", Sketch.berlin(4), "sfc.function=FW sfc.probe=off");
        sketch.notes = NetworkNotes.of(Map.of(), Set.of(), Set.of("ill", "unwatched"));
        assertThat(sketch.topology().attachedVnfs().values()).extracting(AttachedVnf::status)
                .containsExactly(AttachedVnf.Status.DOWN, AttachedVnf.Status.UNHEALTHY, AttachedVnf.Status.UP);
        assertThat(sketch.topology().network().vnfs()).containsOnlyKeys("unwatched");
    }
}
