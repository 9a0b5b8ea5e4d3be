package org.sovsfc.app.reconcile;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.perimeter.Perimeter;
import org.sovsfc.app.steering.Rule;

/** The rules that drop one chain's traffic where it enters, as they change from one intent to the next. */
final class Fences {
    /** Those of earlier intents, until this one is confirmed: they may still cut off another chain. */
    private final Set<Rule> former = new LinkedHashSet<>();
    private List<Rule> wanted = List.of();
    /** The main ones that the switches are known to have had, and must have had ever since. */
    private List<Rule> held = List.of();
    private long heldSinceMs;
    private boolean withdrawing;
    private boolean standing;

    /** Notes other fences of the chain that may be on the switches. */
    void note(List<Rule> fences) {
        former.addAll(fences);
    }

    void want(Perimeter perimeter, boolean isWithdrawing) {
        former.addAll(wanted);
        wanted = perimeter.fences();
        held = held.stream().filter(fence -> !isWithdrawing && perimeter.mainFences().contains(fence))
                .collect(Collectors.toList());
        withdrawing = isWithdrawing;
        standing = isWithdrawing;
    }

    List<Rule> wanted() {
        return wanted;
    }

    /** Whether a fence of an earlier intent is no longer wanted. */
    boolean changed() {
        return !former.isEmpty() && !new HashSet<>(wanted).containsAll(former);
    }

    boolean standing() {
        return standing;
    }

    Stream<Rule> wantedAndFormer() {
        return Stream.concat(wanted.stream(), former.stream());
    }

    /** The fences to claim now, given the chain's earlier routes and what it has claimed so far. */
    Stream<Rule> claims(List<Passage> earlier, Set<Rule> claimed) {
        // While an earlier route carries the traffic its own fences stay: a narrower new one would cut it off.
        List<Passage> open = earlier.stream().filter(each -> each.hasGates() && each.stage != Passage.Stage.SUPERSEDED)
                .collect(Collectors.toList());
        Stream<Rule> own = !open.isEmpty() ? open.stream().flatMap(each -> each.rules.fences().stream())
                : wanted.stream().filter(fence -> !withdrawing || !earlier.isEmpty());
        // A switch may refuse a new fence, so the one that it replaces stays until that stands.
        return Stream.concat(former.stream().filter(fence -> !standing && claimed.contains(fence)), own);
    }

    /** Says whether the wanted fences have just come to stand, which changes the claims. */
    boolean cameToStand(Set<Rule> claimed, Predicate<Stream<Rule>> inStep) {
        if (standing || !claimed.containsAll(wanted) || !inStep.test(wanted.stream())) {
            return false;
        }
        standing = true;
        return true;
    }

    void hold(List<Rule> mainFences, long nowMs) {
        heldSinceMs = held.containsAll(mainFences) ? heldSinceMs : nowMs;
        held = mainFences;
    }

    boolean holds(Rule fence) {
        return held.contains(fence);
    }

    boolean missingFrom(DeviceId device, Reading reading) {
        return heldSinceMs < reading.askedMs
                && held.stream().anyMatch(fence -> fence.device().equals(device) && !reading.hasFence(fence));
    }

    void confirmed() {
        former.clear();
    }
}
