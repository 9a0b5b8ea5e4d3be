package org.sovsfc.app.audit;

import java.util.function.Function;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.store.StateSnapshot;

/** Where an audit gets what it judges. */
public interface AuditSource {
    /** All chains as they are now, as any chain may be narrower than another. */
    StateSnapshot snapshot();

    /** Begins a reading of the switches. The audit asks it for each switch once at most, and may be kept waiting. */
    Function<DeviceId, ReportedTable> tables();

    long nowMs();
}
