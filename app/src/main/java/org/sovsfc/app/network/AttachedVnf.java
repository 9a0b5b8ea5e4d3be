package org.sovsfc.app.network;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.engine.model.Vnf;

/** A VNF as it is plugged in, whether or not it can be used. */
@AutoValue
public abstract class AttachedVnf {
    /** Whether plans may use it. */
    public enum Status {
        UP, DRAINING, DOWN, UNHEALTHY
    }

    /** When missed probes count as death. */
    public enum Probe {
        /** Once it has answered a probe: one that never did may merely filter them. */
        AUTO,
        STRICT,
        OFF
    }

    public abstract Vnf vnf();

    /** Where requests go in. */
    public abstract ConnectPoint port();

    /** Where requests come back: the same port, unless it has two. */
    public abstract ConnectPoint returnPort();

    /** Always there for a routed VNF. */
    public abstract Optional<MacAddress> mac();

    public abstract Probe probe();

    public abstract Status status();

    static AttachedVnf of(Vnf vnf, ConnectPoint port, ConnectPoint returnPort, Optional<MacAddress> mac, Probe probe,
                        Status status) {
        return new AutoValue_AttachedVnf(vnf, port, returnPort, mac, probe, status);
    }

    public String name() {
        return vnf().id();
    }

    public boolean usable() {
        return status() == Status.UP || status() == Status.DRAINING;
    }

    public List<ConnectPoint> ports() {
        return port().equals(returnPort()) ? List.of(port()) : List.of(port(), returnPort());
    }
}
