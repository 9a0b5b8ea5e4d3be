package org.sovsfc.app.audit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.ElementId;

/** The sketches of the entries, or of the stakes, that have come or gone. Add all before the first question. */
final class Changes {
    private final Map<ConnectPoint, Sketches> atPort = new HashMap<>();
    private final Map<ElementId, Sketches> atEveryPort = new HashMap<>();

    void add(ConnectPoint port, long... sketches) {
        for (long sketch : sketches) {
            atPort.computeIfAbsent(port, key -> new Sketches()).added.add(sketch);
        }
    }

    void addAtEveryPort(DeviceId device, long sketch) {
        atEveryPort.computeIfAbsent(device, key -> new Sketches()).added.add(sketch);
    }

    boolean isEmpty() {
        return atPort.isEmpty() && atEveryPort.isEmpty();
    }

    boolean overlap(ConnectPoint port, long[] cover) {
        return overlap(atPort.get(port), cover) || overlap(atEveryPort.get(port.elementId()), cover);
    }

    private static boolean overlap(Sketches changed, long[] cover) {
        for (int i = 0; changed != null && i < cover.length; i++) {
            if (Sketch.overlaps(changed.all(), cover[i])) {
                return true;
            }
        }
        return false;
    }

    private static final class Sketches {
        private final Set<Long> added = new HashSet<>();
        private long[] all;

        long[] all() {
            if (all == null) {
                all = added.stream().mapToLong(Long::longValue).toArray();
            }
            return all;
        }
    }
}
