package org.sovsfc.app.switches;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.sovsfc.app.steering.FailoverGroup;
import org.sovsfc.app.steering.RateMeter;

/** What the app has a switch do without ONOS's stores. Its parts are carried out in the order of the properties. */
@AutoValue
public abstract class SwitchOrder {
    /** For so long a trap waits for a probe that a VNF holds back. */
    public static final int TRAP_SECONDS = 60;

    /** A rule above all others that hands the controller the frames with one source address. */
    @AutoValue
    public abstract static class Trap {
        /** It sets this bit of the source, the multicast one, so that ONOS does not take a probe for a new host. */
        public static final long CAUGHT_BIT = 1L << 40;

        public abstract PortNumber port();

        public abstract OptionalInt vlan();

        public abstract MacAddress source();

        public static Trap of(PortNumber port, OptionalInt vlan, MacAddress source) {
            return new AutoValue_SwitchOrder_Trap(port, vlan, source);
        }
    }

    /** A frame for the switch's table, as if it had come in at a port. */
    @AutoValue
    public abstract static class Injection {
        public abstract PortNumber port();

        @SuppressWarnings("mutable")
        public abstract byte[] frame();
    }

    public abstract DeviceId device();

    /** The groups and meters to add, or to change if the switch has their ids. */
    public abstract List<FailoverGroup> groups();

    public abstract List<Integer> removedGroups();

    public abstract List<RateMeter> meters();

    public abstract List<Integer> removedMeters();

    public abstract List<Trap> traps();

    public abstract List<Trap> removedTraps();

    public abstract Optional<Injection> injection();

    public static SwitchOrder ofGroups(DeviceId device, List<FailoverGroup> added, List<Integer> removed) {
        return new AutoValue_SwitchOrder(device, added, removed, List.of(), List.of(), List.of(), List.of(),
                Optional.empty());
    }

    public static SwitchOrder ofMeters(DeviceId device, List<RateMeter> added, List<Integer> removed) {
        return new AutoValue_SwitchOrder(device, List.of(), List.of(), added, removed, List.of(), List.of(),
                Optional.empty());
    }

    public static SwitchOrder ofTraps(DeviceId device, List<Trap> added, List<Trap> removed) {
        return new AutoValue_SwitchOrder(device, List.of(), List.of(), List.of(), List.of(), added, removed,
                Optional.empty());
    }

    public static SwitchOrder injecting(ConnectPoint port, byte[] frame) {
        return new AutoValue_SwitchOrder(port.deviceId(), List.of(), List.of(), List.of(), List.of(), List.of(),
                List.of(), Optional.of(new AutoValue_SwitchOrder_Injection(port.port(), frame)));
    }
}
