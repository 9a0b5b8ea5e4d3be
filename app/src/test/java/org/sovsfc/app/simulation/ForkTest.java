package org.sovsfc.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.sovsfc.api.ChainState;
import org.sovsfc.app.decide.Submission;
import org.sovsfc.app.steering.RateMeter;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;

/** Shares, taps and meters on the switches: what the referee and the audit make of them, whole and tampered with. */
class ForkTest {
    private final Square square = new Square();
    private final Rig rig = square.rig;
    private final Referee referee = new Referee(rig, new HashMap<>());

    ForkTest() {
        rig.change(() -> {
            square.world.addTap("ids-berlin", "berlin");
            List.of("fw-berlin", "fw-zurich").forEach(name -> square.world.part(name).with("sfc.cpu", 100));
        });
        rig.watcher = referee;
    }

    private StoredChain add(double mbps, String... functions) {
        StoredChain chain = square.add(Chain.builder("c", "a", "b", mbps).functions(functions).symmetric(true).split(2)
                .police(true));
        assertThat(chain.state()).isEqualTo(ChainState.ACTIVE);
        assertThat(findings()).isEmpty();
        return chain;
    }

    private List<String> findings() {
        List<String> found = new ArrayList<>();
        rig.audit(Optional.empty()).mapVerdicts((chain, verdict, worst) -> {
            worst.ifPresent(finding -> found.add(verdict + " " + finding.kind() + ": " + finding.text()));
            return Optional.empty();
        });
        return found;
    }

    private void tamper(String name, Predicate<Rule> which, UnaryOperator<List<Instruction>> change) {
        FakeSwitch device = rig.switches.get(square.world.id(name));
        device.rules().stream().filter(which).forEach(rule -> {
            TrafficTreatment.Builder actions = DefaultTrafficTreatment.builder();
            rule.treatment().meters().forEach(actions::add);
            change.apply(rule.treatment().immediate()).forEach(actions::add);
            device.table.put(new Installed(Rule.of(rule.device(), rule.priority(), rule.selector(), actions.build())));
        });
    }

    @Test
    void repliesThatTakeAnotherShareThanTheirRequestsAreFound() {
        assertThat(add(80, "FW").placement().orElseThrow().embedding().shares()).hasSize(2);
        FakeSwitch warsaw = rig.switches.get(square.world.id("warsaw"));
        warsaw.rules().stream().filter(rule -> rule.selector().getCriterion(Criterion.Type.UDP_DST_MASKED) != null)
                .forEach(warsaw.table::remove);
        assertThat(findings()).singleElement().asString().startsWith("VIOLATION FUNCTION: replies")
                .contains("which the requests do not");
    }

    @Test
    void aMissingCopyAndAStrayOneAreFound() {
        rig.change(() -> square.world.part("fw-zurich").up = false);
        add(10, "FW", "IDS");
        Instruction toTap = Instructions.createOutput(square.world.port("berlin", "ids-berlin"));
        Instruction toFirewall = Instructions.createOutput(square.world.port("berlin", "fw-berlin"));
        tamper("berlin", rule -> rule.treatment().immediate().contains(toTap),
                actions -> actions.stream().filter(action -> !action.equals(toTap)).collect(Collectors.toList()));
        assertThat(findings()).singleElement().asString().startsWith("VIOLATION FUNCTION")
                .contains("without a copy for IDS");
        tamper("berlin", rule -> rule.selector().getCriterion(Criterion.Type.IN_PORT) != null
                && rule.selector().getCriterion(Criterion.Type.VLAN_VID) != null, actions -> List.of(toFirewall));
        assertThat(findings()).singleElement().asString().startsWith("VIOLATION").contains("fw-berlin");
    }

    @Test
    void aChainIsSuspendedWithoutItsTap() {
        add(10, "IDS", "FW");
        Part tap = square.world.part("ids-berlin");
        referee.disturb(tap, () -> tap.up = false);
        rig.clock.pass(5000);
        assertThat(square.get("c").rejection().orElseThrow().detail()).isEqualTo("no usable VNF runs IDS");
    }

    @ParameterizedTest
    @CsvSource({"1000, are held to 1 Mbps", "99000, are held to 99 Mbps"})
    void aMeterWithAnotherRateIsFound(long kbps, String words) {
        add(10, "FW");
        rig.switches.get(square.world.id("paris")).meters
                .replaceAll((id, meter) -> RateMeter.of(meter.device(), id, kbps, meter.burstKbits()));
        assertThat(findings()).singleElement().asString().startsWith("VIOLATION RATE").contains(words);
    }

    @Test
    void aNewLeaderReadsAllOfItFromTheStore()  {
        StoredChain before = add(45, "FW", "IDS");
        rig.await(rig.decider().submit(Submission.update("c", old -> old.toBuilder().mbps(60).build(), Set.of())));
        rig.clock.pass(5000);
        Placement placement = square.get("c").placement().orElseThrow();
        assertThat(placement.route().meters()).extracting(RateMeter::id)
                .isEqualTo(before.route().orElseThrow().meters().stream().map(RateMeter::id)
                        .collect(Collectors.toList()));
        rig.failOver();
        assertThat(square.get("c").placement()).contains(placement);
        assertThat(findings()).isEmpty();
    }
}
