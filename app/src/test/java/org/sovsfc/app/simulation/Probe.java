package org.sovsfc.app.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.sovsfc.api.ChainState;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;

/** One packet that is sent again and again, with the errors that it could cause, and held to its entitlement. */
final class Probe {
    /** How it differs from the packet that its chain was asked for. */
    enum Guise {
        PLAIN, FRAGMENT, SECOND_SOURCE, SECOND_DESTINATION, SECOND_ADDRESSES
    }

    final Entitlement owed;
    final Guise guise;
    /** The latest flight; null while no chain claims the packet. */
    Flight flight;

    private final Rig rig;
    private final Frame frame;
    private final LongSupplier restStep;

    Probe(Rig rig, Entitlement owed, Guise guise, LongSupplier restStep) {
        this.restStep = restStep;
        this.rig = rig;
        this.owed = owed;
        this.guise = guise;
        frame = owed.frame.copy();
        if (guise == Guise.FRAGMENT) {
            frame.sport = 0;
            frame.dport = 0;
        }
        if (guise == Guise.SECOND_SOURCE || guise == Guise.SECOND_ADDRESSES) {
            frame.src = owed.from.secondAddress.toInt();
        }
        if (guise == Guise.SECOND_DESTINATION || guise == Guise.SECOND_ADDRESSES) {
            frame.dst = owed.to.secondAddress.toInt();
        }
    }

    /** A reply goes to wherever the request seemed to come from. */
    Flight launch() {
        Flight next = new Flight(rig, owed.from, frame.copy());
        if (isAnswer()) {
            Flight request = new Flight(rig, owed.to, owed.opposite.frame.copy()).finish();
            if (request.fate == Flight.Fate.DELIVERED) {
                next = request.answer(owed.from, request.frame.reply(owed.to.macBits));
            }
            next.request = request;
            next.metDamage = request.metDamage;
        }
        return next;
    }

    private boolean isAnswer() {
        return guise == Guise.PLAIN && owed.answersOwnRequest();
    }

    void send() {
        flight = owed.owner().isPresent() || owed.promised() ? launch().finish() : null;
        if (flight != null) {
            flight.errors.forEach(Flight::finish);
            judge(flight, owed.since());
        }
    }

    /** Judges the latest flight by an entitlement that has changed. */
    void recheck() {
        if (flight == null || isAnswer() != (flight.request != null)) {
            send();
        } else {
            judge(flight, owed.since());
        }
    }

    /** Throws unless the flight was as promised at some time since the step. */
    void judge(Flight done, long since) {
        if (!owed.promisedSince(since) || done.metDamage) {
            return;
        }
        // An error or a fragment may go by another chain, which takes its own time to follow a change of zones.
        long zonesSince = Math.min(since, restStep.getAsLong());
        require(form -> form.broken(done, owed.to, guise == Guise.FRAGMENT ? zonesSince : since), done, since);
        // A reply that meets a NAT more often than its request did leaves it as a new connection, which is no chain's.
        boolean estranged = owed.isReply() && !owed.from.has(done.frame.src);
        for (Flight error : estranged ? List.<Flight>of() : done.errors) {
            if (error.fate != Flight.Fate.FLYING && !error.metDamage) {
                require(form -> form.brokenByError(error, owed.from, zonesSince), error, since);
            }
        }
        if (!owed.mayBeLostSince(since) && Collections.disjoint(done.passed, done.struck)) {
            judgeDelivery(done, owed.owner().orElseThrow(), since > rig.clock.step());
        }
    }

    private void require(Function<StoredForm, Optional<String>> fault, Flight done, long since) {
        if (!owed.allows(form -> fault.apply(form).isEmpty(), since)) {
            throw failure(owed.allowed(since).map(form -> fault.apply(form).orElseThrow() + ", as " + form).distinct()
                    .collect(Collectors.joining("\n  or ")), done);
        }
    }

    /** It is exact if nothing that concerns the packet has been changing while it flew. */
    private void judgeDelivery(Flight done, StoredChain owner, boolean exact) {
        // A NAT lets in only the replies to its own connections, and a move to another NAT ends those.
        // The loss of a request is for that request's own probe to judge.
        boolean stateful = owed.isReply() && !owner.nats().isEmpty() && !(exact && isAnswer()
                && (done.request == null || done.request.fate == Flight.Fate.DELIVERED));
        if (stateful || guise != Guise.PLAIN && !(exact && usesListedAddresses()) || done.endsAtCoarseFence()
                || done.request != null && done.request.endsAtCoarseFence()) {
            return;
        }
        if (done.fate != Flight.Fate.DELIVERED) {
            throw failure(exact ? "truthful state: " + owner.id() + " is " + owner.state() + " but loses the packet"
                    : "hitless moves: " + owner.id() + " loses the packet", done);
        }
        List<String> vnfs = new ArrayList<>(share(owner.placement().orElseThrow().embedding()).vnfs());
        if (owed.isReply()) {
            Collections.reverse(vnfs);
        }
        if (exact && done.ambiguous) {
            throw failure("in order: a switch may choose between rules", done);
        }
        Map<Boolean, List<String>> byTap = vnfs.stream()
                .collect(Collectors.partitioningBy(name -> rig.world.part(name).isTap()));
        if (exact && owner.state() == ChainState.ACTIVE
                && !(byTap.get(false).equals(done.vnfs()) && byTap.get(true).equals(done.taps()))) {
            throw failure("truthful state: " + owner.id() + " is said to pass " + vnfs, done);
        }
        Chain chain = owner.request();
        List<Long> kbps = !chain.isPoliced() ? List.of()
                : List.of(Math.round(1000 * (owed.isReply() ? chain.replyMbps() : chain.mbps())));
        if (exact && owner.state() == ChainState.ACTIVE) {
            List<Long> held = done.kbps.stream().map(Supplier::get).collect(Collectors.toList());
            if (!kbps.equals(held)) {
                throw failure("policed: " + owner.id() + " is held to " + held + " kbps, not " + kbps, done);
            }
        }
    }

    /** The one that the manual promises the client's port to. */
    private Embedding share(Embedding embedding) {
        int port = owed.isReply() ? frame.dport : frame.sport;
        int part = Integer.parseInt(new StringBuilder(Integer.toBinaryString(64 | port & 63).substring(1, 6)).reverse()
                .toString(), 2);
        for (Embedding share : embedding.shares()) {
            part -= share.parts();
            if (part < 0) {
                return share;
            }
        }
        throw new AssertionError("the shares lack a part: " + embedding);
    }

    private boolean usesListedAddresses() {
        return guise != Guise.FRAGMENT && owed.from.isListedWith(frame.src) && owed.to.isListedWith(frame.dst);
    }

    /** How the latest flight, or an error about it, breaks what its chain is stored with now. */
    Optional<String> leak() {
        long now = rig.clock.step();
        // A narrower chain that is giving the packet up may carry it a little longer.
        return owed.ownForm().filter(own -> !owed.allows(form -> !form.chain().id().equals(own.chain().id())
                        && form.width() <= own.width() && form.broken(flight, owed.to, now).isEmpty(), owed.since()))
                .flatMap(form -> form.broken(flight, owed.to, now)
                .map(fault -> describe(fault, flight)).or(() -> flight.errors.stream().flatMap(error -> form
                        .brokenByError(error, owed.from, now).map(fault -> describe(fault, error)).stream())
                        .findFirst()));
    }

    private AssertionError failure(String what, Flight done) {
        return new AssertionError(describe(what, done));
    }

    private String describe(String what, Flight done) {
        return what + "\n  " + guise + " " + owed.from + " > " + owed.to + " (" + owed.frame + ") " + done;
    }
}
