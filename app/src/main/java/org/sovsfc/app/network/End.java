package org.sovsfc.app.network;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.engine.traffic.Prefix;

/** One end of a chain, as far as it is known. */
@AutoValue
public abstract class End {
    /** Absent for an address or a host that ONOS has not seen yet. */
    public abstract Optional<ConnectPoint> port();

    /** None for a switch port, which stands for every address behind it, and for a host that has shown none yet. */
    public abstract List<Prefix> addresses();

    /** Whom to address frames to. Absent behind a switch port where ONOS sees no host, or several. */
    public abstract Optional<MacAddress> mac();

    /** The VLAN tag that frames have at this end. */
    public abstract OptionalInt vlan();

    /** Whether it is a host or an address, rather than a switch port. */
    public abstract boolean host();

    public static End of(Optional<ConnectPoint> port, List<Prefix> addresses, Optional<MacAddress> mac,
                         OptionalInt vlan, boolean host) {
        return new AutoValue_End(port, List.copyOf(addresses), mac, vlan, host);
    }

    /** Whether nothing but its MAC address tells its packets, given the prefix that a match has for its addresses. */
    public boolean lacksAddress(Optional<Prefix> matched) {
        return host() && addresses().isEmpty() && matched.isEmpty();
    }

    public End at(ConnectPoint port) {
        return of(Optional.of(port), addresses(), mac(), vlan(), host());
    }

    public End onVlan(OptionalInt vlan) {
        return of(port(), addresses(), mac(), vlan, host());
    }
}
