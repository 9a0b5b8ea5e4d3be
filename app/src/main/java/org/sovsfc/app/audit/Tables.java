package org.sovsfc.app.audit;

import java.util.List;
import java.util.Optional;
import org.onosproject.net.ConnectPoint;

/** The switches' first tables, as one chain's audit sees them. */
final class Tables {
    private final TableIndex index;
    private final Footprint footprint;

    Tables(TableIndex index, Footprint footprint) {
        this.index = index;
        this.footprint = footprint;
    }

    /**
     * The entries that such packets may meet at a port, in the order of {@link TableIndex#at}. Absent if the switch has
     * not been heard from: a connected OpenFlow switch always has ONOS's own rules in table 0.
     */
    Optional<List<Entry>> at(ConnectPoint port, Headers headers) {
        long[] cover = Sketch.of(headers);
        footprint.entries().add(port, cover);
        return index.isEmpty(port.deviceId()) ? Optional.empty() : Optional.of(index.at(port, headers, cover));
    }
}
