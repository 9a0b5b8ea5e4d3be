package org.sovsfc.app.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.simulation.Clock;
import org.sovsfc.app.steering.RouteRules;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.SwitchEntry;

/** In which order one switch gets its entries, and what it gets if it does not obey. */
class SwitchTableTest {
    private static final DeviceId INGRESS = DrawnChain.device(1);

    private final Clock clock = new Clock();
    private final ObedientFabric fabric = new ObedientFabric();
    private final SwitchTable table = new SwitchTable(INGRESS, fabric, new WriteWindow(), clock.loop(),
            () -> Settings.DEFAULTS, 0, (device, listing, surprise) -> { });
    private final Rule gate = DrawnChain.of("c", "proto=udp", 1, 3).rules.gates().get(0);

    /** A group and a meter, as far as a table knows them. */
    private enum Other implements SwitchEntry, SwitchEntry.Key {
        GROUP, METER;

        @Override
        public Kind kind() {
            return Kind.valueOf(name());
        }

        @Override
        public DeviceId device() {
            return INGRESS;
        }

        @Override
        public Key key() {
            return this;
        }

        @Override
        public boolean actsLike(SwitchEntry other) {
            return true;
        }
    }

    SwitchTableTest() {
        table.setOnline(true);
    }

    private void claim(int change, SwitchEntry... entries) {
        Stream.of(entries).forEach(entry -> table.claim(entry, change));
        clock.pass(3000);
    }

    @Test
    void anEntryComesAfterTheKindsThatItMayReferToAndGoesBeforeThem() {
        claim(1, gate, Other.GROUP, Other.METER);
        claim(-1, Other.METER, Other.GROUP, gate);
        assertThat(fabric.batches).containsExactly(List.of(Other.METER), List.of(Other.GROUP), List.of(gate),
                List.of(gate), List.of(Other.GROUP), List.of(Other.METER));
    }

    @Test
    void aGateWaitsForTheFenceOfANarrowerChainBetweenTheSameAddresses() {
        Rule fence = DrawnChain.of("n", "proto=udp,dport=53", 2, 3).rules.fences().get(0);
        fabric.refused = fence::equals;
        claim(1, gate, fence);
        assertThat(fabric.has(gate)).isFalse();
        fabric.refused = entry -> false;
        clock.pass(1000);
        assertThat(fabric.hasAll(List.of(gate, fence))).isTrue();
    }

    @Test
    void aGateYieldsToANarrowerOneOnlyOnceTheSwitchHasThat() {
        Rule wide = DrawnChain.of("c", "proto=udp,dport=80-84", 1, 3).rules.gates().get(0);
        Rule narrow = DrawnChain.of("c", "proto=udp,dport=80-83", 2, 4).rules.gates().get(0);
        claim(1, wide);
        fabric.refused = narrow::equals;
        claim(1, narrow);
        assertThat(fabric.has(wide)).isTrue();
        fabric.refused = entry -> false;
        clock.pass(1000);
        assertThat(fabric.has(narrow) && !fabric.has(wide)).isTrue();
    }

    @Test
    void anInheritedGateThatTheSwitchNeverTookNeedsNoStandIn() {
        fabric.refused = entry -> entry.key().equals(gate.key());
        table.inherit(gate);
        clock.pass(3000);
        assertThat(table.isInStep(gate)).isTrue();
    }

    @Test
    void aCoarserFenceStandsInForOneWhoseMaskIsRefused() {
        Rule fence = DrawnChain.of("c", "proto=udp,dport=80-83", 1, 3).rules.fences().get(0);
        fabric.refused = fence::equals;
        claim(1, fence);
        assertThat(fabric.has(fence.coarser().orElseThrow()) && table.isInStep(fence)).isTrue();
        claim(-1, fence);
        assertThat(fabric.isEmpty()).isTrue();
        assertThat(table.isInStep(fence)).as("a refused delete of what was never there").isTrue();
    }

    @Test
    void aDropThatOnosHasForgottenIsWrittenAgainSoThatItCanBeRemoved() {
        claim(1, gate.dropping());
        fabric.undeletable = entry -> true;
        claim(-1, gate.dropping());
        fabric.undeletable = entry -> false;
        fabric.forgotten.add(gate.dropping());
        clock.pass(3000);
        assertThat(fabric.isEmpty()).isTrue();
    }

    @Test
    void theCoarserFenceGoesWhicheverChainsFenceTheSwitchTakesInTheEnd() {
        Rule wide = DrawnChain.of("w", "proto=udp,dport=80-84", 1, 3).rules.fences().get(0);
        Rule narrow = DrawnChain.of("n", "proto=udp,dport=80-83", 2, 3).rules.fences().get(0);
        fabric.refused = wide::equals;
        claim(1, wide);
        claim(1, narrow);
        clock.pass(10_000);
        assertThat(fabric.has(narrow) && !fabric.has(wide.coarser().orElseThrow())).isTrue();
    }

    @Test
    void aFenceThatIsRefusedForGoodDoesNotHoldUpTheRemovalOfItsGate() {
        RouteRules rules = DrawnChain.of("c", "proto=udp,dport=80-83", 1, 3).rules;
        Rule masked = rules.gates().get(0);
        fabric.refused = entry -> entry.slot().equals(masked.slot());
        claim(1, rules.fences().get(0), masked);
        assertThat(table.isInStep(masked)).isFalse();
        claim(-1, masked);
        assertThat(table.isInStep(masked)).isTrue();
    }

    @Test
    void aGateThatCannotBeDeletedIsOverwrittenAndReportedUntilItHasGone() {
        claim(1, gate);
        fabric.undeletable = entry -> true;
        claim(-1, gate);
        assertThat(fabric.has(gate.dropping())).isTrue();
        assertThat(table.checker.leftovers()).extracting(SwitchEntry::key).containsExactly(gate.key());
        fabric.undeletable = entry -> false;
        clock.pass(3000);
        assertThat(fabric.isEmpty() && table.checker.leftovers().isEmpty()).isTrue();
    }
}
