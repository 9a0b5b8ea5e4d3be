package org.sovsfc.app.switches;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;

class TableReaderTest {
    private static final long PATIENCE_MS = 500;
    private static final Reading LISTED = Reading.of("1.3", Optional.of(new Listing(List.of())), List.of());
    private static final List<DeviceId> DEVICES = IntStream.range(0, 20).mapToObj(n -> DeviceId.deviceId("of:" + n))
            .collect(Collectors.toList());

    private boolean silent = true;
    private final TableReader reader = new TableReader(
            device -> silent ? new CompletableFuture<>() : CompletableFuture.completedFuture(LISTED), () -> DEVICES,
            PATIENCE_MS);

    @Test
    void silentSwitchesUseUpTheirPatienceTogetherAndAreHeardWhenTheyReturn() {
        long start = System.nanoTime();
        assertThat(DEVICES).allMatch(device -> reader.await(device).equals(Reading.NO_ANSWER));
        assertThat(Duration.ofNanos(System.nanoTime() - start).toMillis()).isBetween(PATIENCE_MS - 5, 8 * PATIENCE_MS);
        silent = false;
        assertThat(DEVICES).allMatch(device -> reader.await(device).equals(LISTED));
    }
}
