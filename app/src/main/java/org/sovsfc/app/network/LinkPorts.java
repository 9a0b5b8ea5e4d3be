package org.sovsfc.app.network;

import com.google.auto.value.AutoValue;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;

/** The two switch ports of a link. */
@AutoValue
public abstract class LinkPorts {
    public abstract ConnectPoint a();

    public abstract ConnectPoint b();

    static LinkPorts of(ConnectPoint a, ConnectPoint b) {
        return new AutoValue_LinkPorts(a, b);
    }

    /** The link's id. It names both ports, so a link that is plugged differently is another link. */
    public String id() {
        return a() + "-" + b();
    }

    /** The same wire with {@link #a()} on the given node. */
    public LinkPorts from(String node) {
        return a().deviceId().toString().equals(node) ? this : of(b(), a());
    }

    /** Whether the link with this id, which may have gone, had one of its ports. */
    public boolean sharesAPortWith(String linkId) {
        return Stream.of(a(), b()).anyMatch(port -> linkId.startsWith(port + "-") || linkId.endsWith("-" + port));
    }
}
