package org.sovsfc.app.hosts;

import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;
import org.sovsfc.engine.traffic.Prefix;

/** Sends an ARP request or a neighbour solicitation of the app's own. */
@FunctionalInterface
public interface HostProber {
    /** Asks the given host, or anybody if that has the broadcast address, whether it has an IP address. */
    void ask(ConnectPoint port, HostId host, Prefix address);
}
