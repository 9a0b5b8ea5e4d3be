package org.sovsfc.app.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.LogEntry;
import org.sovsfc.app.simulation.FakeLog;
import org.sovsfc.app.simulation.FakeStore;
import org.sovsfc.app.simulation.Rig;
import org.sovsfc.app.simulation.Square;
import org.sovsfc.app.store.ChainStore;

class ChangeLogTest {
    private final Square square = new Square();
    private final Rig rig = square.rig;

    private List<String> since(int count) {
        return rig.log().entries().stream().skip(count).map(entry -> entry.kind() + entry.state().map(state -> " "
                + state + entry.zones().map(zones -> " " + zones).orElse("")).orElse("")
                + entry.zonesOf().map(zones -> " " + zones).orElse("")).collect(Collectors.toList());
    }

    private long storedBatches() {
        return rig.store().entries().keySet().stream().filter(key -> key.contains("/log/")).count();
    }

    @Test
    void itHasEachChangeOnceAndOutlivesTheChainAndTheLeader() {
        rig.change(() -> square.world.part("nat-berlin").moveTo("us", 0));
        int before = rig.log().lines.size();
        square.add(Square.chain("c", 10, "1").avoid(Set.of("us")));
        rig.change(() -> square.world.part("zurich").moveTo("us", 0));
        rig.failOver();
        rig.await(rig.decider().remove(List.of("c"), false));
        rig.clock().pass(60_000);
        assertThat(since(before)).map(line -> line.contains("group") ? "ZONES" : line).containsExactly(
                "CHAIN INSTALLING [fr, ch, pl]", "CHAIN ACTIVE [fr, ch, pl]",
                "ZONES {switch zurich=[us]}", "CHAIN INSTALLING [fr, de, pl]",
                "CHAIN ACTIVE [fr, de, pl]", "ZONES", "CHAIN ACTIVE [fr, de, pl]", "CHAIN WITHDRAWING", "GONE");
        assertThat(storedBatches()).isOne();
    }

    @Test
    void whatTheFilesNeverGotComesFromTheStore() {
        int before = rig.log().lines.size();
        rig.log().fault = Optional.of("full");
        square.add(Square.chain("c", 10, "1"));
        rig.clock().pass(60_000);
        assertThat(since(before)).isEmpty();
        rig.log().fault = Optional.empty();
        rig.failOver();
        assertThat(since(before)).startsWith("CHAIN INSTALLING [fr, ch, pl]", "CHAIN ACTIVE [fr, ch, pl]");
    }

    @Test
    void aRepairDoesNotWaitForAFullDiskAndTheLossIsRecorded() {
        square.add(Square.chain("c", 10, "1"));
        rig.log().fault = Optional.of("full");
        rig.await(rig.decider().record(Collections.nCopies(LogWriter.MOST_BACKLOG,
                LogEntry.builder(LogEntry.Kind.REQUEST, 0).build()), true));
        assertThat(rig.decider().log().isFull()).isTrue();
        rig.setPower("zurich", false);
        assertThat(square.get("c").state()).isEqualTo(ChainState.ACTIVE);
        rig.log().mend();
        int before = rig.log().lines.size();
        rig.clock().pass(60_000);
        assertThat(since(before)).startsWith("BLIND", "PERIOD").endsWith("CHAIN ACTIVE [fr, de, pl]");
        assertThat(storedBatches()).isOne();
    }

    @Test
    void aNewPeriodStatesEverythingAnew() {
        AtomicLong nowMs = new AtomicLong(TimeUnit.DAYS.toMillis(20_000));
        FakeLog files = new FakeLog();
        ChangeLog log = new ChangeLog(new ChainStore(new FakeStore(Runnable::run), null), files, nowMs::get,
                List.of(square.add(Square.chain("c", 10, "1"))), List.of());
        for (int day = 0; day <= 65; day++) {
            log.commit();
            log.tend(400);
            nowMs.addAndGet(TimeUnit.DAYS.toMillis(1));
        }
        assertThat(files.entries()).extracting(entry -> entry.kind().name())
                .containsExactly("CHAIN", "PERIOD", "CHAIN", "PERIOD", "CHAIN", "PERIOD", "CHAIN");
    }
}
