package org.sovsfc.app.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Protection;

/**
 * What one packet between two hosts is entitled to, whichever of their addresses it has.
 *
 * <p>It is <i>settled</i> while the controller has seen the network as it is and calls every chain that concerns
 * the packet confirmed. Then it must be treated exactly as its narrowest chain says. Until it is settled again, it may
 * be treated as any one form that has been stored for it since, but never as a mixture.
 */
final class Entitlement {
    final Part from;
    final Part to;
    final Frame frame;
    /** That of the packet which this one answers, and which answers it. */
    Entitlement opposite;

    private final Rig rig;
    /** The last step at which each form that covers the packet was stored. */
    private final Map<StoredForm, Long> forms = new LinkedHashMap<>();
    /** The last step at which no narrower chain was sure to keep the packet from each chain. */
    private final Map<String, Long> exposed = new HashMap<>();
    /** The ports at which each chain's fences for this packet are known to have stood, and so must stand still. */
    private final Map<String, Set<ConnectPoint>> fenced = new HashMap<>();
    private final Map<String, Boolean> asReplies = new HashMap<>();
    /** How wide each chain was when it was last confirmed. It may be as wide still. */
    private final Map<String, Long> fencedWidth = new HashMap<>();
    private final Set<String> involved = new HashSet<>();
    private List<StoredForm> mine = List.of();
    private List<StoredForm> applying = List.of();
    private List<StoredChain> reviewed = List.of();
    private StoredChain owner;
    private boolean confirmed;
    private boolean located = true;
    private boolean settled;
    private boolean free = true;
    private boolean lossy = true;
    /** Whether it was a reply to a NAT when last settled. As it is not sent to the NAT's address, it was dropped. */
    private boolean translated;
    private long settledStep;
    private long freeStep;
    private long lossyStep;
    private long unsettledMs;

    Entitlement(Rig rig, Part from, Part to, Frame frame) {
        this.rig = rig;
        this.from = from;
        this.to = to;
        this.frame = frame;
    }

    /** Takes in the stored chains, by name, and the sender's forms, the narrowest first. True if that is news. */
    boolean review(Map<String, StoredChain> chains, List<StoredForm> stored, boolean informed) {
        List<StoredForm> covering = new ArrayList<>();
        List<StoredChain> concerned = new ArrayList<>();
        for (StoredForm form : stored) {
            if (form.covers(to, frame)) {
                covering.add(form);
                concerned.add(chains.get(form.chain().id()));
            }
        }
        ConnectPoint port = from.ports.get(0);
        FakeSwitch ingress = rig.switches.get(port.deviceId());
        boolean trusted = !ingress.behind && !ingress.damaged;
        if (involved.isEmpty() && covering.isEmpty() || settled && informed && trusted && concerned.equals(reviewed)) {
            return false;
        }
        stamp();
        reviewed = concerned;
        mine = covering;
        mine.forEach(form -> involved.add(form.chain().id()));
        List<StoredChain> holding = concerned.stream().filter(Entitlement::holds).collect(Collectors.toList());
        fenced.keySet().retainAll(holding.stream().map(StoredChain::id).collect(Collectors.toSet()));
        for (StoredChain chain : holding) {
            // A chain that is turned round has new ends, and no longer knows where its old ones have been.
            boolean replies = !chain.request().from().equals(from.name);
            Set<ConnectPoint> ports = fenced.computeIfAbsent(chain.id(), id -> new HashSet<>());
            if (!Boolean.valueOf(replies).equals(asReplies.put(chain.id(), replies))) {
                ports.retainAll(Set.of(port));
            }
            if (chain.confirmed() && trusted && isAt(chain, from)) {
                ports.add(port);
                fencedWidth.put(chain.id(), StoredForm.of(chain, replies).width());
            }
        }
        located = holding.stream().allMatch(chain -> isAt(chain, from) && isAt(chain, to));
        confirmed = involved.stream().map(chains::get)
                .allMatch(chain -> chain == null || chain.confirmed() && !chain.withdrawing());
        settled = confirmed && informed && trusted && located;
        involved.removeIf(id -> settled && concerned.stream().noneMatch(chain -> chain.id().equals(id)));

        List<String> before = names(applying);
        applying = new ArrayList<>();
        free = true;
        long fenceWidth = Long.MAX_VALUE;
        for (StoredForm form : mine) {
            String id = form.chain().id();
            if (form.width() < fenceWidth && (!settled || holding.contains(chains.get(id)))) {
                applying.add(form);
                if (fenced.getOrDefault(id, Set.of()).contains(port)) {
                    free = false;
                    fenceWidth = Math.min(fenceWidth, fencedWidth.get(id));
                }
            }
        }
        owner = holding.isEmpty() ? null : holding.get(0);
        boolean carried = owner != null && owner.placement().isPresent();
        if (settled) {
            lossy = !carried;
            translated = carried && isReply() && !owner.nats().isEmpty();
        } else {
            lossy = lossy || !carried || !located || translated && !isReply() || !before.equals(names(applying))
                    || !informed && !owner.leaving().isEmpty() || breaksBeforeItMakes(chains.values());
        }
        stamp();
        return true;
    }

    /** Takes in a form that may be replaced before the next review. */
    void note(StoredForm form) {
        if (!form.sender().equals(from.name) || !form.covers(to, frame)) {
            return;
        }
        forms.put(form, rig.clock.step());
        boolean takesOver = !mine.isEmpty() && form.width() < mine.get(0).width()
                && !form.chain().id().equals(mine.get(0).chain().id());
        // After a fault a protected chain pauses if it has to wait for others to move.
        boolean pauses = !settled && !form.admitted() && form.chain().protection() != Protection.NONE;
        if (takesOver || pauses) {
            stamp();
            involved.add(form.chain().id());
            settled = false;
            lossy = true;
        }
    }

    private static boolean isAt(StoredChain chain, Part host) {
        Ends ends = chain.ends().orElseThrow();
        return (chain.request().from().equals(host.name) ? ends.source() : ends.destination()).port()
                .equals(Optional.of(host.ports.get(0)));
    }

    private static boolean holds(StoredChain chain) {
        return !chain.withdrawing() && !(chain.waiting() && chain.request().failsOpen()) && chain.ends().isPresent()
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
        boolean rezoned = allowed(settledStep).map(StoredForm::chain).filter(form -> form.id().equals(owner.id()))
                .map(form -> List.of(form.processIn(), form.transitIn(), form.avoid(), form.stages(),
                        form.tenantPolicy().zonesOnly()))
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

    private static List<String> names(List<StoredForm> claims) {
        return claims.stream().map(claim -> claim.chain().id()).collect(Collectors.toList());
    }

    /** Records that what holds now has held until this step. */
    private void stamp() {
        long step = rig.clock.step();
        mine.forEach(claim -> forms.put(claim, step));
        applying.forEach(claim -> exposed.put(claim.chain().id(), step));
        // An earlier form of a chain that is still changing counts too, unless a narrower chain keeps the packet.
        long widest = applying.stream().mapToLong(StoredForm::width).max().orElse(0);
        forms.entrySet().stream().filter(form -> !settled && form.getValue() >= settledStep
                && form.getKey().width() <= widest).forEach(form -> exposed.put(form.getKey().chain().id(), step));
        freeStep = free ? step : freeStep;
        lossyStep = lossy ? step : lossyStep;
        settledStep = settled ? step : settledStep;
        unsettledMs = settled ? unsettledMs : rig.clock.nowMs();
    }

    /** Something is about to happen to these switches that may cost the packet the way of its last flight. */
    void disturb(Collection<Part> switches, Flight flight) {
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

    boolean promisedSince(long step) {
        return !free && freeStep < step;
    }

    boolean mayBeLostSince(long step) {
        return lossy || lossyStep >= step;
    }

    boolean settled() {
        return settled;
    }

    /** Whether every chain that concerns the packet is called confirmed. */
    boolean confirmed() {
        return confirmed;
    }

    /** Whether its chains have both hosts where they are. */
    boolean located() {
        return located;
    }

    /** The narrowest chain that holds the packet. */
    Optional<StoredChain> owner() {
        return Optional.ofNullable(owner);
    }

    /** The owner's form, unless the packet is still that of a narrower chain which is being withdrawn. */
    Optional<StoredForm> ownForm() {
        return owner().map(chain -> StoredForm.of(chain, isReply())).filter(own -> reviewed.stream().noneMatch(chain ->
                chain.withdrawing() && StoredForm.of(chain, false).width() <= own.width()));
    }

    boolean answersOwnRequest() {
        return isReply() && opposite.promised() && names(opposite.applying).equals(names(applying))
                && !opposite.allows(form -> !form.chain().id().equals(owner.id()) || !form.chain().symmetric(),
                        opposite.since());
    }

    boolean isReply() {
        return owner != null && !owner.request().from().equals(from.name);
    }

    /** The step from which a flight that starts now is judged. */
    long since() {
        return settled ? rig.clock.step() + 1 : settledStep;
    }

    /** Whether any form that the packet may have been treated as since the step passes the test. */
    boolean allows(Predicate<StoredForm> test, long since) {
        for (StoredForm form : applying) {
            if (test.test(form)) {
                return true;
            }
        }
        return since <= rig.clock.step() && allowed(since).anyMatch(test);
    }

    Stream<StoredForm> allowed(long since) {
        return Stream.concat(applying.stream(), forms.entrySet().stream().filter(form -> form.getValue() >= since)
                .map(Map.Entry::getKey).filter(form -> exposed.getOrDefault(form.chain().id(), 0L) >= since));
    }
}
