package org.sovsfc.app.store;

import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.sovsfc.api.ChainState;
import org.sovsfc.app.network.End;
import org.sovsfc.app.runtime.Doc;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.steering.Route;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.format.EmbeddingJson;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.Prefix;

/** The stored form of a chain. What a release wrote must open in every later one, so fields are only ever added. */
public final class StoredChainJson {
    private StoredChainJson() {
    }

    public static Doc write(StoredChain chain) {
        return new Doc().put("request", ChainJson.write(chain.request())).put("arrival", chain.arrival())
                .put("ends", chain.ends().map(StoredChainJson::write)).put("outbid", chain.outbid())
                .put("placement", chain.placement().map(StoredChainJson::write))
                .put("confirmed", chain.confirmed())
                .put("leaving", chain.leaving().stream().map(route ->
                        chain.closed().contains(route.serial()) ? write(route).put("closed", true) : write(route)))
                .put("rejection", chain.rejection().map(why -> new Doc().put("reason", why.reason())
                        .put("detail", why.detail())))
                .put("lastRan", chain.lastRan().map(EmbeddingJson::write))
                .put("nats", chain.nats()).put("withdrawing", chain.withdrawing())
                .put("sourceWhereabouts", write(chain.sourceWhereabouts()))
                .put("destinationWhereabouts", write(chain.destinationWhereabouts()))
                .put("gaps", chain.gaps().stream().map(gap -> new Doc().put("at", gap.at())
                        .put("afterMs", gap.afterMs()).put("untilMs", gap.untilMs())))
                .put("history", chain.history().stream().map(StoredChainJson::write));
    }

    public static StoredChain read(Doc doc) {
        return StoredChain.builder(ChainJson.read(doc.child("request").json()), doc.whole("arrival"))
                .ends(doc.maybeChild("ends").map(StoredChainJson::ends)).outbid(doc.flag("outbid"))
                .placement(doc.maybeChild("placement").map(StoredChainJson::placement))
                .confirmed(doc.flag("confirmed")).leaving(doc.children("leaving", StoredChainJson::route))
                .closed(doc.children("leaving", route -> route).stream().filter(route -> route.flag("closed"))
                        .map(route -> route.integer("serial")).collect(Collectors.toSet()))
                .rejection(doc.maybeChild("rejection")
                        .map(why -> Rejection.of(Reason.valueOf(why.text("reason")), why.text("detail"))))
                .lastRan(doc.maybeChild("lastRan").map(embedding -> EmbeddingJson.read(embedding.json())))
                .nats(new LinkedHashSet<>(doc.texts("nats", Prefix::parse))).withdrawing(doc.flag("withdrawing"))
                .sourceWhereabouts(whereabouts(doc.maybeChild("sourceWhereabouts")))
                .destinationWhereabouts(whereabouts(doc.maybeChild("destinationWhereabouts")))
                .gaps(!doc.json().has("gaps") ? List.of() : doc.children("gaps", gap ->
                        Gap.of(gap.text("at"), gap.whole("afterMs"), gap.maybeText("untilMs").map(Long::valueOf))))
                .history(doc.children("history", StoredChainJson::change)).build();
    }

    private static Doc write(Whereabouts whereabouts) {
        return new Doc().put("otherPorts", whereabouts.otherPorts().stream().map(StoredChainJson::write))
                .put("portName", whereabouts.portName());
    }

    private static Whereabouts whereabouts(Optional<Doc> stored) {
        return stored.map(doc -> Whereabouts.of(doc.texts("otherPorts", ConnectPoint::deviceConnectPoint),
                doc.maybeText("portName"))).orElse(Whereabouts.NONE);
    }

    /** A line of history, as it is stored and as it is shown. */
    public static Doc write(Change change) {
        return new Doc().put("time", Instant.ofEpochMilli(change.timeMs())).put("state", change.state())
                .put("cause", change.cause()).put("vnfs", change.vnfs()).put("path", change.path())
                .put("zones", change.zones());
    }

    private static Change change(Doc doc) {
        return Change.of(Instant.parse(doc.text("time")).toEpochMilli(), ChainState.valueOf(doc.text("state")),
                doc.text("cause"), doc.texts("vnfs"), doc.texts("path"), doc.texts("zones"));
    }

    private static Doc write(Placement at) {
        return new Doc().put("chain", ChainJson.write(at.chain())).put("embedding", EmbeddingJson.write(at.embedding()))
                .put("route", write(at.route())).put("path", at.path()).put("zones", at.zones())
                .put("latencyMs", at.latencyMs());
    }

    private static Placement placement(Doc doc) {
        return Placement.of(ChainJson.read(doc.child("chain").json()),
                EmbeddingJson.read(doc.child("embedding").json()), route(doc.child("route")), doc.texts("path"),
                doc.texts("zones"), doc.json().get("latencyMs").getAsDouble());
    }

    private static Doc write(Route route) {
        return new Doc().put("serial", route.serial()).put("lane", route.lane()).put("ends", write(route.ends()))
                .put("functions", route.functions())
                .put("requests", route.requests().stream().map(StoredChainJson::write))
                .put("replies", route.replies().stream().map(StoredChainJson::write));
    }

    private static Route route(Doc doc) {
        return Route.of(doc.integer("serial"), doc.integer("lane"), ends(doc.child("ends")), doc.texts("functions"),
                doc.children("requests", StoredChainJson::hop), doc.children("replies", StoredChainJson::hop));
    }

    private static Doc write(Hop hop) {
        return new Doc().put("in", write(hop.in())).put("out", hop.out().toLong()).put("arrival", hop.arrival())
                .put("tag", hop.tag()).put("nat", hop.nat()).put("mac", hop.mac());
    }

    private static Hop hop(Doc doc) {
        return Hop.of(ConnectPoint.deviceConnectPoint(doc.text("in")), PortNumber.portNumber(doc.whole("out")),
                Hop.Arrival.valueOf(doc.text("arrival")), doc.integer("tag"), doc.maybeText("nat").map(Prefix::parse),
                doc.maybeText("mac").map(MacAddress::valueOf));
    }

    private static Doc write(Ends ends) {
        return new Doc().put("source", write(ends.source())).put("destination", write(ends.destination()))
                .put("match", ends.match()).put("symmetric", ends.symmetric());
    }

    private static Ends ends(Doc doc) {
        return Ends.of(end(doc.child("source")), end(doc.child("destination")), Match.parse(doc.text("match")),
                doc.flag("symmetric"));
    }

    private static Doc write(End end) {
        return new Doc().put("port", end.port().map(StoredChainJson::write)).put("addresses", end.addresses())
                .put("mac", end.mac()).put("vlan", end.vlan()).put("host", end.host());
    }

    private static End end(Doc doc) {
        return End.of(doc.maybeText("port").map(ConnectPoint::deviceConnectPoint),
                doc.texts("addresses", Prefix::parse), doc.maybeText("mac").map(MacAddress::valueOf),
                doc.maybeInteger("vlan"), doc.flag("host"));
    }

    private static String write(ConnectPoint port) {
        return port.deviceId() + "/" + port.port().toLong();
    }
}
