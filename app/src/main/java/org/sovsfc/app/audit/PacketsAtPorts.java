package org.sovsfc.app.audit;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.onosproject.net.ConnectPoint;

/** Some packets at a few ports, as sketches and in little memory. It only grows. */
final class PacketsAtPorts {
    private static final long[] NOTHING = {};

    private ConnectPoint[] ports = {};
    private long[][] covers = {};

    void add(ConnectPoint port, long... sketches) {
        int at = indexOf(port);
        if (at == ports.length) {
            ports = Arrays.copyOf(ports, at + 1);
            covers = Arrays.copyOf(covers, at + 1);
            ports[at] = port;
            covers[at] = NOTHING;
        }
        for (long sketch : sketches) {
            covers[at] = Sketch.with(covers[at], sketch);
        }
    }

    private int indexOf(ConnectPoint port) {
        int at = 0;
        while (at < ports.length && !ports[at].equals(port)) {
            at++;
        }
        return at;
    }

    void forEach(BiConsumer<ConnectPoint, long[]> action) {
        for (int i = 0; i < ports.length; i++) {
            action.accept(ports[i], covers[i]);
        }
    }

    boolean meets(Changes changes) {
        for (int i = 0; i < ports.length; i++) {
            if (changes.overlap(ports[i], covers[i])) {
                return true;
            }
        }
        return false;
    }
}
