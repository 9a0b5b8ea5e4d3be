package org.sovsfc.app.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.ChainState;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.store.StoredChain;

/**
 * One packet that is sent again and again, and what it is entitled to.
 *
 * <p>A probe is <i>settled</i> while the controller has seen the network as it is and calls every chain that concerns
 * the packet confirmed. Then it must be treated exactly as its narrowest chain says. Until it is settled again, it may
 * be treated as any one form that has been stored for it since, but never as a mixture.
 */
final class Probe {
    final Part from;
    final Part to;
    final Frame frame;
    /** The probe that this one answers, and that answers it. */
    Probe opposite;
    /** The latest flight; null while nothing is promised. */
    Flight flight;

    private final Rig rig;
    /** The last step at which each form that covers the packet was stored. */
    private final Map<Claim, Long> forms = new LinkedHashMap<>();
    /** The last step at which no narrower chain was sure to keep the packet from each chain. */
    private final Map<String, Long> exposed = new HashMap<>();
    /** The chains whose fences for this packet are known to stand. */
    private final Set<String> fenced = new HashSet<>();
    private final Set<String> involved = new HashSet<>();
    private List<Claim> mine = List.of();
    private List<Claim> applying = List.of();
    private StoredChain owner;
    private boolean settled;
    private boolean free = true;
    private boolean lossy = true;
    /** Whether it was a reply to a NAT when last settled. As it is not sent to the NAT's address, it was dropped. */
    private boolean translated;
    private long settledStep;
    private long freeStep;
    private long lossyStep;
    private long unsettledMs;

    Probe(Rig rig, Part from, Part to, Frame frame) {
        this.rig = rig;
        this.from = from;
        this.to = to;
        this.frame = frame;
    }

    /** Takes in the stored chains, by name, and their claims, the narrowest first. */
    void review(Map<String, StoredChain> chains, List<Claim> claims, boolean informed) {
        stamp();
        FakeSwitch ingress = rig.switches.get(from.ports.get(0).deviceId());
        boolean trusted = !ingress.behind && !ingress.blank;
        mine = claims.stream().filter(claim -> claim.covers(from, to, frame)).collect(Collectors.toList());
        mine.forEach(claim -> involved.add(claim.chain().id()));
        List<StoredChain> holding = mine.stream().map(claim -> chains.get(claim.chain().id()))
                .filter(Probe::holds).collect(Collectors.toList());
        fenced.retainAll(holding.stream().map(StoredChain::id).collect(Collectors.toSet()));
        holding.stream().filter(chain -> chain.confirmed() && trusted).forEach(chain -> fenced.add(chain.id()));
        boolean confirmed = involved.stream().map(chains::get)
                .allMatch(chain -> chain == null || chain.confirmed() && !chain.withdrawing());
        settled = confirmed && informed && trusted;
        involved.removeIf(id -> settled && mine.stream().noneMatch(claim -> claim.chain().id().equals(id)));

        List<String> before = names(applying);
        applying = new ArrayList<>();
        free = true;
        for (Claim claim : mine) {
            if (free && (!settled || holding.contains(chains.get(claim.chain().id())))) {
                applying.add(claim);
                free = !fenced.contains(claim.chain().id());
            }
        }
        owner = holding.isEmpty() ? null : holding.get(0);
        boolean carried = owner != null && owner.placement().isPresent();
        if (settled) {
            lossy = !carried;
            translated = carried && isReply() && !owner.nats().isEmpty();
        } else {
            lossy |= !carried || translated && !isReply() || !before.equals(names(applying))
                    || !informed && !owner.leaving().isEmpty() || breaksBeforeItMakes(chains.values());
        }
        stamp();
    }

    private static boolean holds(StoredChain chain) {
        return !chain.withdrawing() && !(chain.waiting() && chain.request().failOpen()) && chain.ends().isPresent()
                && !chain.outbid();
    }

    /**
     * The changes that are not hitless: a move onto a routed VNF or a NAT that a leaving route uses in another way,
     * a change of zone rules or match on a routed VNF, and of match among nested chains.
     */
    private boolean breaksBeforeItMakes(Collection<StoredChain> chains) {
        if (owner.leaving().isEmpty()) {
            return false;
        }
        Map<Object, Object> uses = routedUses(owner.route().orElseThrow());
        boolean routed = owner.routes().flatMap(Route::hops).anyMatch(hop -> hop.arrival() == Hop.Arrival.ROUTED);
        boolean rematched = owner.routes().map(Route::ends).distinct().count() > 1;
        boolean rezoned = allowed(settledStep).map(Claim::chain).filter(form -> form.id().equals(owner.id()))
                .map(form -> List.of(form.processIn(), form.transitIn(), form.avoid(), form.stages()))
                .distinct().count() > 1;
        return routed && (rematched || rezoned) || rematched && involved.size() > 1
                || chains.stream().flatMap(chain -> chain.leaving().stream())
                .flatMap(route -> routedUses(route).entrySet().stream())
                .anyMatch(old -> !uses.getOrDefault(old.getKey(), old.getValue()).equals(old.getValue()));
    }

    /** What comes out of each routed VNF, and whose replies come in for each NAT. */
    private static Map<Object, Object> routedUses(Route route) {
        Map<Object, Object> uses = new HashMap<>();
        int passed = 0;
        for (Hop hop : route.requests()) {
            passed += hop.fromVnf() ? 1 : 0;
            if (hop.arrival() == Hop.Arrival.ROUTED) {
                uses.put(hop.in(), List.of(route.ends(), route.functions(), passed, hop.nat()));
            }
        }
        route.replies().stream().limit(1).filter(gate -> gate.nat().isPresent())
                .forEach(gate -> uses.put(List.of(gate.in(), gate.nat()), route.ends()));
        return uses;
    }

    private static List<String> names(List<Claim> claims) {
        return claims.stream().map(claim -> claim.chain().id()).collect(Collectors.toList());
    }

    /** Records that what holds now has held until this step. */
    private void stamp() {
        long step = rig.clock.step();
        mine.forEach(claim -> forms.put(claim, step));
        applying.forEach(claim -> exposed.put(claim.chain().id(), step));
        // An earlier form of a chain that is still changing counts too, unless a narrower chain keeps the packet.
        long widest = applying.stream().mapToLong(Claim::width).max().orElse(0);
        forms.entrySet().stream().filter(form -> !settled && form.getValue() >= settledStep
                && form.getKey().width() < widest).forEach(form -> exposed.put(form.getKey().chain().id(), step));
        freeStep = free ? step : freeStep;
        lossyStep = lossy ? step : lossyStep;
        settledStep = settled ? step : settledStep;
        unsettledMs = settled ? unsettledMs : rig.clock.nowMs();
    }

    /** Something is about to happen to these switches that may cost the packet its way. */
    void disturb(Collection<Part> switches) {
        stamp();
        lossy |= !settled || flight == null || !Collections.disjoint(flight.passed, switches);
        settled = false;
    }

    /** The loss of the leader may interrupt a change: also one stored but not yet shown, or done but not stored so. */
    void leaderLost(long lazinessMs, Set<String> askedAbout) {
        stamp();
        lossy |= rig.clock.nowMs() - unsettledMs <= lazinessMs || !Collections.disjoint(involved, askedAbout);
        settled = false;
    }

    boolean promised() {
        return !free && (settled || freeStep < settledStep);
    }

    /** A reply goes to wherever the request seemed to come from. */
    Flight launch() {
        Flight next = new Flight(rig, from, frame.copy());
        if (answersOwnRequest()) {
            Flight request = new Flight(rig, to, opposite.frame.copy()).finish();
            if (request.fate == Flight.Fate.DELIVERED) {
                next = new Flight(rig, from, request.frame.reply(to.mac));
                next.translations.putAll(request.translations);
                next.metBlank = request.metBlank;
            }
            next.request = request;
        }
        return next;
    }

    private boolean answersOwnRequest() {
        return isReply() && opposite.promised() && names(opposite.applying).equals(names(applying))
                && opposite.allowed(opposite.since())
                        .allMatch(form -> form.chain().id().equals(owner.id()) && form.chain().symmetric());
    }

    private boolean isReply() {
        return owner != null && !owner.request().from().equals(from.name);
    }

    /** The step from which a flight that starts now is judged. */
    long since() {
        return settled ? rig.clock.step() + 1 : settledStep;
    }

    /** Throws unless the flight was as promised at some time since the step. */
    void judge(Flight done, long since) {
        if (free || freeStep >= since || done.metBlank) {
            return;
        }
        List<String> faults = new ArrayList<>();
        for (Claim claim : allowed(since).collect(Collectors.toList())) {
            Optional<String> fault = claim.broken(done, to, since);
            if (fault.isEmpty()) {
                judgeDelivery(done, since);
                return;
            }
            faults.add(fault.get() + ", as " + claim);
        }
        throw failure(String.join("\n  or ", new LinkedHashSet<>(faults)), done);
    }

    private Stream<Claim> allowed(long since) {
        return Stream.concat(applying.stream(), forms.entrySet().stream().filter(form -> form.getValue() >= since)
                .map(Map.Entry::getKey).filter(form -> exposed.getOrDefault(form.chain().id(), 0L) >= since));
    }

    private void judgeDelivery(Flight done, long since) {
        boolean exact = settled && since > rig.clock.step();
        // A NAT lets in only the replies to its own connections, and a move to another NAT ends those.
        boolean stateful = isReply() && !owner.nats().isEmpty() && !(exact && answersOwnRequest());
        if (lossy || lossyStep >= since || stateful || !Collections.disjoint(done.passed, done.struck)) {
            return;
        }
        if (done.fate != Flight.Fate.DELIVERED) {
            throw failure(exact ? "truthful state: " + owner.id() + " is " + owner.state() + " but loses the packet"
                    : "hitless moves: " + owner.id() + " loses the packet", done);
        }
        List<String> vnfs = new ArrayList<>(owner.placement().orElseThrow().embedding().vnfs());
        if (isReply()) {
            Collections.reverse(vnfs);
        }
        if (exact && owner.state() == ChainState.ACTIVE && !vnfs.equals(done.vnfs())) {
            throw failure("truthful state: " + owner.id() + " is said to pass " + vnfs, done);
        }
    }

    private AssertionError failure(String what, Flight done) {
        return new AssertionError(what + "\n  " + from + " > " + to + " (" + frame + ") " + done);
    }
}
