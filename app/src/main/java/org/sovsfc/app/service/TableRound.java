package org.sovsfc.app.service;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.audit.ReportedTable;

/** One reading of the switches, for one thread. It asks each switch once at most, and keeps the answers. */
final class TableRound implements Function<DeviceId, ReportedTable> {
    /** A switch that takes longer may be one of many that are silent. */
    private static final long SLOW_MS = 1000;

    private final Function<DeviceId, CompletableFuture<ReportedTable>> switches;
    private final List<DeviceId> devices;
    private final Map<DeviceId, CompletableFuture<ReportedTable>> asked = new HashMap<>();

    /** The results of {@code switches} must come, also those of silent switches. */
    TableRound(Function<DeviceId, CompletableFuture<ReportedTable>> switches, List<DeviceId> devices) {
        this.switches = switches;
        this.devices = devices;
    }

    /** Asks all at once, and completes when all have answered or been given up. */
    CompletableFuture<Void> askAll() {
        return CompletableFuture.allOf(devices.stream().map(this::ask).toArray(CompletableFuture<?>[]::new));
    }

    /** Waits for a switch. If it is slow all are asked, so that the silent ones are waited for together. */
    @Override
    public ReportedTable apply(DeviceId device) {
        CompletableFuture<ReportedTable> answer = ask(device);
        answer.copy().completeOnTimeout(ReportedTable.EMPTY, SLOW_MS, TimeUnit.MILLISECONDS).join();
        if (!answer.isDone()) {
            askAll();
        }
        return answer.join();
    }

    private CompletableFuture<ReportedTable> ask(DeviceId device) {
        return asked.computeIfAbsent(device, switches);
    }
}
