package org.sovsfc.app.audit;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.app.audit.Finding.Kind;
import org.sovsfc.app.audit.Trace.Duty;
import org.sovsfc.app.network.End;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.store.Change;
import org.sovsfc.app.store.Snapshot;
import org.sovsfc.app.store.StoredChain;

/** Audits chains against the flow entries that the switches report. Any thread may call it. */
public final class Auditor {
    /** How long after a change to a chain the switches may still show its earlier form. */
    private static final long CHANGE_MS = 30_000;

    private final Function<DeviceId, Iterable<FlowEntry>> tables;

    public Auditor(Function<DeviceId, Iterable<FlowEntry>> tables) {
        this.tables = tables;
    }

    /** Audits one tenant's chains, or all. The snapshot must hold all, as any chain may be narrower than another. */
    public Audit audit(Snapshot snapshot, Optional<String> tenant, long nowMs) {
        Plant plant = new Plant(snapshot.site());
        Claims claims = new Claims(snapshot.chains());
        Tables first = new Tables(tables, nowMs);
        List<ChainAudit> audits = snapshot.chains().stream()
                .filter(chain -> tenant.map(chain.request().tenant()::equals).orElse(true))
                .map(chain -> audit(chain, plant, claims, first, nowMs)).collect(Collectors.toList());
        // Switches are read one after another, so a move can show its old ingress with its old path already gone.
        Tables second = new Tables(tables, nowMs);
        audits.replaceAll(audit -> audit.verdict() != Verdict.VIOLATION ? audit
                : audit(audit.chain(), plant, claims, second, nowMs));
        return new Audit(audits, tenant, nowMs);
    }

    private static ChainAudit audit(StoredChain chain, Plant plant, Claims claims, Tables tables, long nowMs) {
        ChainAudit audit = new ChainAudit(chain);
        Optional<Ends> ends = chain.ends().filter(known -> known.source().port().isPresent());
        if (ends.isEmpty()) {
            audit.found(Finding.of(Kind.UNREADABLE, "it is not known where its traffic enters"));
            return audit;
        }
        Optional<Finding> changing = claims.neighbours(chain).filter(each -> changing(each, nowMs)).findFirst()
                .map(each -> Finding.of(Kind.CHANGING, "the rules of " + each.id() + " are being changed"));
        try {
            follow(chain, claims, new Trace(plant, tables, audit), (end, headers) -> {
                Packets packets = Packets.entering(end.port().orElseThrow(), end.vlan(), headers);
                return changing.map(packets::doubted).orElse(packets).rewritten(cube -> end.mac()
                        .filter(mac -> end.host()).map(mac -> cube.with(Field.ETH_SRC, mac.toLong())).orElse(cube));
            });
        } catch (Headers.TooIntricate e) {
            audit.found(Finding.of(Kind.UNREADABLE, "the tables split its traffic into too many parts to follow"));
        }
        return audit;
    }

    private static boolean changing(StoredChain chain, long nowMs) {
        List<Change> history = chain.history();
        return chain.withdrawing() || (!chain.confirmed() || !chain.leaving().isEmpty())
                && (history.isEmpty() || nowMs - history.get(history.size() - 1).timeMs() < CHANGE_MS);
    }

    private static void follow(StoredChain chain, Claims claims, Trace trace, BiFunction<End, Headers, Packets> enter) {
        Ends ends = chain.ends().orElseThrow();
        End source = ends.source();
        End destination = ends.destination();
        Duty duty = chain.placement().isPresent() ? Duty.ARRIVE : Duty.DROP;
        Duty lesser = duty == Duty.DROP ? duty : Duty.ARRIVE_OR_DROP;
        Headers claimed = Headers.of(ends.requests());
        Headers requests = claims.own(chain, source, claimed);
        Headers arrived = trace.follow(enter.apply(source, requests), false, "requests", duty);
        trace.follow(enter.apply(source, claims.unclaimed(source, claimed.fragments())), false, "fragments", lesser);
        if (ends.symmetric() && destination.port().isPresent()) {
            Headers replies = claims.own(chain, destination, claimed.rewritten(Cube::reversed));
            boolean translated = trace.translated();
            // Where narrower chains take all of its requests, nothing shows whether they would be translated.
            trace.follow(enter.apply(destination, replies), true, "replies",
                    translated || requests.isEmpty() ? lesser : duty);
            if (translated) {
                Headers answers = arrived.rewritten(Cube::reversed).minus(claimed.rewritten(Cube::reversed));
                trace.follow(enter.apply(destination, claims.own(chain, destination, answers)), true, "replies", duty);
            }
        }
    }
}
