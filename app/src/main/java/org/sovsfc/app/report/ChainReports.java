package org.sovsfc.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.app.decide.AdmissionResult;
import org.sovsfc.app.runtime.Doc;
import org.sovsfc.app.store.Change;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.store.StoredChainJson;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.format.EmbeddingJson;
import org.sovsfc.engine.model.Rejection;

/** A live chain as commands, REST and events show it: its chain object, with state and embedding. */
public final class ChainReports {
    private ChainReports() {
    }

    public static Doc of(StoredChain chain) {
        return of(chain, List.of());
    }

    private static Doc of(StoredChain chain, List<String> moreNotes) {
        return new Doc(ChainJson.write(chain.request())).put("state", chain.state())
                .put("reason", chain.rejection().map(Rejection::reason))
                .put("detail", chain.rejection().map(Rejection::detail))
                .put("embedding", chain.placement().map(at -> new Doc(EmbeddingJson.write(at.embedding()))
                        .put("path", at.path()).put("zones", at.zones()).put("latencyMs", at.latencyMs())))
                .put("notes", Stream.concat(notes(chain).stream(), moreNotes.stream()));
    }

    public static Doc detailed(StoredChain chain, Optional<Doc> traffic) {
        return of(chain).put("traffic", traffic).put("history", chain.history().stream().map(StoredChainJson::write));
    }

    /** The answer to a request, with what it did to others. */
    public static List<Doc> answered(AdmissionResult answer, List<String> notes) {
        // Every chain of a load would repeat the same lists.
        boolean alone = answer.chains().size() == 1;
        List<Doc> docs = answer.chains().stream().map(chain -> of(chain, notes).put("moved", List.of())
                .put("preempted", List.of()).put("decisionMs", answer.decisionMs())).collect(Collectors.toList());
        docs.stream().filter(doc -> alone || doc.json().has("embedding")).findFirst()
                .ifPresent(doc -> doc.put("moved", answer.moved()).put("preempted", answer.preempted()));
        return docs;
    }

    private static List<String> notes(StoredChain chain) {
        List<String> notes = new ArrayList<>();
        if (chain.waiting()) {
            notes.add(whileWaiting(chain));
        } else if (!chain.request().symmetric() && !chain.withdrawing()) {
            notes.add("replies are not covered: the chain is one-way unless it is symmetric");
        }
        chain.cautions().forEach(caution -> notes.add(caution.toString()));
        if (chain.route().filter(route -> !route.blindToAddresses()).isPresent() && chain.ends().filter(ends ->
                ends.sourceMac(chain.request()).or(() -> ends.destinationMac(chain.request())).isPresent())
                .isPresent()) {
            notes.add("its fence drops what its hosts send under addresses that ONOS does not list for them, as a "
                    + "routed VNF or NAT cannot carry that; if an end is a router, set its scope to addresses");
        }
        chain.gaps().stream().reduce((earlier, later) -> later).ifPresent(gap -> notes.add("there was a gap: " + gap));
        int lost = chain.lastCause().indexOf(Change.STATE_LOST);
        if (lost >= 0) {
            notes.add("on its last move " + chain.lastCause().substring(lost));
        }
        return notes;
    }

    private static String whileWaiting(StoredChain chain) {
        if (chain.request().failOpen()) {
            return "it fails open: its traffic is left to the rest of the network, with no policy";
        }
        if (chain.ends().isEmpty()) {
            return "its traffic cannot be dropped until its hosts' addresses are known; name them by address to close "
                    + "that gap";
        }
        return chain.confirmed() ? "its traffic is dropped where it enters"
                : "its ingress switch has yet to confirm the rules that drop its traffic";
    }
}
