package org.sovsfc.app.audit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;

/** What is remembered of a table: each entry's fingerprint, port and sketch, in 24 bytes. */
final class TableDigest {
    static final TableDigest EMPTY = new TableDigest(new long[0]);

    private static final long EVERY_PORT = Long.MIN_VALUE;

    private final long[] fingerprints;
    private final long[] ports;
    private final long[] sketches;

    private TableDigest(long[] fingerprints) {
        this.fingerprints = fingerprints;
        this.ports = new long[fingerprints.length];
        this.sketches = new long[fingerprints.length];
    }

    /** The digest of a later reading, for which only the new entries are translated. Notes what has come or gone. */
    TableDigest next(DeviceId device, ReportedTable table, Changes changes) {
        if (Arrays.equals(fingerprints, table.fingerprints())) {
            return this;
        }
        Map<Long, Integer> unmatched = new HashMap<>();
        for (int i = 0; i < fingerprints.length; i++) {
            unmatched.put(fingerprints[i], i);
        }
        TableDigest next = new TableDigest(table.fingerprints());
        for (int i = 0; i < next.fingerprints.length; i++) {
            Integer before = unmatched.remove(next.fingerprints[i]);
            if (before == null) {
                Entry entry = table.entry(i);
                next.ports[i] = entry.inPort().map(PortNumber::toLong).orElse(EVERY_PORT);
                next.sketches[i] = entry.sketch();
                next.note(device, i, changes);
            } else {
                next.ports[i] = ports[before];
                next.sketches[i] = sketches[before];
            }
        }
        unmatched.values().forEach(gone -> note(device, gone, changes));
        if (isEmpty() != next.isEmpty()) {
            changes.addAtEveryPort(device, Sketch.ANY);
        }
        return next;
    }

    private void note(DeviceId device, int position, Changes changes) {
        if (ports[position] == EVERY_PORT) {
            changes.addAtEveryPort(device, sketches[position]);
        } else {
            changes.add(new ConnectPoint(device, PortNumber.portNumber(ports[position])), sketches[position]);
        }
    }

    boolean isEmpty() {
        return fingerprints.length == 0;
    }

    /** The positions of the entries that listen at a port. */
    SketchList<Integer> at(PortNumber port) {
        SketchList<Integer> listening = new SketchList<>();
        for (int i = 0; i < ports.length; i++) {
            if (ports[i] == EVERY_PORT || ports[i] == port.toLong()) {
                listening.add(i, sketches[i]);
            }
        }
        return listening;
    }
}
