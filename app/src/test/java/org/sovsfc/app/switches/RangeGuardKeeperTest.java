package org.sovsfc.app.switches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.onosproject.net.flow.FlowEntry.FlowEntryState.PENDING_REMOVE;
import static org.sovsfc.app.switches.RangeGuardKeeper.CHECK_MS;
import static org.sovsfc.app.switches.RangeGuardKeeper.TICK_MS;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.simulation.Clock;

class RangeGuardKeeperTest {
    private static final FlowEntry DROP_OF_ALL =
            Listing.entry(Listing.rule(Cookies.ofRangeGuard(Listing.APP), 30000, DefaultTrafficSelector.builder()));

    private final Clock clock = new Clock();
    private final Bench bench = new Bench();
    private Settings settings = Settings.DEFAULTS;
    private FlowSettings flows = FlowSettings.of(true, false, false);
    private final RangeGuardKeeper keeper = new RangeGuardKeeper(clock.loop(), bench, () -> settings);

    private Set<RangeGuard> wanted() {
        return RangeGuard.wanted(settings, flows);
    }

    @Test
    void aNewSwitchIsGuardedAtOnceWithoutAReadingAndThenLeftAlone() {
        keeper.changed();
        clock.pass(1);
        assertThat(bench.table).isEqualTo(wanted());
        assertThat(bench.readings).isZero();
        clock.pass(10 * CHECK_MS);
        assertThat(bench.writes).isOne();
    }

    @Test
    void lostGuardsReturnAndThoseOfAnotherRangeGo() {
        clock.pass(2 * CHECK_MS);
        bench.table.clear();
        clock.pass(CHECK_MS + TICK_MS);
        assertThat(bench.table).isEqualTo(wanted());
        settings = RangeGuardTest.tags(101, 300);
        clock.pass(2 * TICK_MS);
        assertThat(bench.table).isEqualTo(wanted());
    }

    @Test
    void aSwitchThatRefusesThemIsNotAskedAtEveryReading() {
        bench.refuses = true;
        for (long passedMs = 0; passedMs < 2 * CHECK_MS; passedMs += 100) {
            clock.pass(100);
            bench.read();
        }
        assertThat(bench.writes).isEqualTo(2);
    }

    @Test
    void whileOnosImportsTheGuardsAreWithdrawnAndItNeverInstallsItsCopy() {
        clock.pass(CHECK_MS);
        flows = FlowSettings.of(true, true, false);
        for (int poll = 0; poll < 100; poll++) {
            bench.read();
            bench.read();
            assertThat(bench.table).doesNotContain(RangeGuard.of(DROP_OF_ALL));
            clock.pass(100);
        }
        assertThat(bench.table).isEmpty();
        assertThat(bench.copies).isEmpty();
    }

    @Test
    void aDropOfAllThatOnosInstalledWhileTheAppWasAwayIsDeleted() {
        bench.table.add(RangeGuard.of(DROP_OF_ALL));
        clock.pass(2 * CHECK_MS);
        assertThat(bench.table).isEqualTo(wanted());
    }

    /** One switch, and an ONOS that takes each reading for a poll. */
    private final class Bench implements Connection, RangeGuardKeeper.Controller {
        private final Set<RangeGuard> table = new HashSet<>();
        private final List<FlowEntry> copies = new ArrayList<>();
        private boolean refuses;
        private int readings;
        private int writes;

        @Override
        public DeviceId device() {
            return Listing.DEVICE;
        }

        @Override
        public CompletableFuture<Boolean> carryOut(SwitchOrder order) {
            throw new AssertionError("the keeper of the guards gives no such order");
        }

        @Override
        public boolean isMaster() {
            return true;
        }

        @Override
        public CompletableFuture<Reading> read() {
            readings++;
            keeper.listed(this, new Listing(table.stream().map(Listing::entry).collect(Collectors.toList())));
            if (table.isEmpty()) {
                copies.removeIf(copy -> copy.state() == PENDING_REMOVE);
                copies.forEach(copy -> table.add(RangeGuard.of(copy)));
            } else if (flows.imports() && copies.isEmpty()) {
                copies.add(DROP_OF_ALL);
            }
            return CompletableFuture.completedFuture(Reading.NO_ANSWER);
        }

        @Override
        public void write(Collection<RangeGuard> added, Collection<RangeGuard> removed) {
            writes++;
            if (!refuses) {
                table.addAll(added);
                table.removeAll(removed);
            }
        }

        @Override
        public List<Connection> mastered() {
            return List.of(this);
        }

        @Override
        public FlowSettings flowSettings() {
            return flows;
        }

        @Override
        public List<FlowEntry> copies(DeviceId device) {
            return List.copyOf(copies);
        }

        @Override
        public void remove(FlowEntry copy) {
            copies.replaceAll(each -> new DefaultFlowEntry(each, PENDING_REMOVE));
        }
    }
}
