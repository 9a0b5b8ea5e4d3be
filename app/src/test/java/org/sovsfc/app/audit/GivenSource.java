package org.sovsfc.app.audit;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.store.StateSnapshot;

/** Tells an audit what a test has set. */
public class GivenSource implements AuditSource {
    public static final Settings DEFAULTS = Settings.read(name -> null);

    public StateSnapshot snapshot;
    public Function<DeviceId, ReportedTable> tables;
    public long nowMs;

    /** By an auditor that remembers nothing. */
    public static Audit audit(Function<DeviceId, Iterable<FlowEntry>> tables, Settings settings, StateSnapshot snapshot,
                              Optional<String> tenant, long nowMs) {
        return audit(device -> ReportedTable.of(tables.apply(device), List.of(), List.of(), nowMs), snapshot, settings,
                tenant, nowMs);
    }

    public static Audit audit(Function<DeviceId, ReportedTable> tables, StateSnapshot snapshot, Settings settings,
                              Optional<String> tenant, long nowMs) {
        GivenSource source = new GivenSource();
        source.snapshot = snapshot;
        source.tables = tables;
        source.nowMs = nowMs;
        return new Auditor(source, () -> settings).audit(tenant);
    }

    public static Audit audit(Function<DeviceId, Iterable<FlowEntry>> tables, StateSnapshot snapshot, long nowMs) {
        return audit(tables, DEFAULTS, snapshot, Optional.empty(), nowMs);
    }

    @Override
    public StateSnapshot snapshot() {
        return snapshot;
    }

    @Override
    public Function<DeviceId, ReportedTable> tables() {
        return tables;
    }

    @Override
    public long nowMs() {
        return nowMs;
    }
}
