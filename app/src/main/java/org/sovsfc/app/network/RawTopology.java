package org.sovsfc.app.network;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;
import org.sovsfc.engine.traffic.Prefix;

/** The facts that ONOS holds about the network at one moment, not yet interpreted. */
@AutoValue
public abstract class RawTopology {
    public static final RawTopology EMPTY = of(List.of(), List.of(), List.of(), Optional.empty());

    public abstract List<Switch> switches();

    /** The active links, each direction on its own. */
    public abstract List<OneWayLink> arcs();

    public abstract List<Host> hosts();

    /** The app's netcfg as JSON text. */
    public abstract Optional<String> catalogue();

    /** The names that the operator has given to hosts, whether ONOS has seen those or not. */
    public abstract Map<HostId, String> hostNames();

    public static RawTopology of(List<Switch> switches, List<OneWayLink> arcs, List<Host> hosts,
            Optional<String> catalogue) {
        return new AutoValue_RawTopology(List.copyOf(switches), List.copyOf(arcs), List.copyOf(hosts), catalogue,
                Map.of());
    }

    public RawTopology withHostNames(Map<HostId, String> names) {
        return new AutoValue_RawTopology(switches(), arcs(), hosts(), catalogue(), Map.copyOf(names));
    }

    /** An ONOS device. */
    @AutoValue
    public abstract static class Switch {
        public abstract DeviceId id();

        public abstract boolean available();

        public abstract Map<String, String> annotations();

        /** The id and name of its ONOS region. */
        public abstract Set<String> region();

        /** The speed of each port that is up; 0 where the switch does not say. */
        public abstract Map<PortNumber, Long> portMbps();

        /** The name of each port, up or not, that has one. */
        public abstract Map<PortNumber, String> portNames();

        public String name() {
            return annotations().getOrDefault("name", id().toString());
        }

        public Switch withPortNames(Map<PortNumber, String> names) {
            return new AutoValue_RawTopology_Switch(id(), available(), annotations(), region(), portMbps(),
                    Map.copyOf(names));
        }

        public static Switch of(DeviceId id, boolean available, Map<String, String> annotations, Set<String> region,
                                Map<PortNumber, Long> portMbps) {
            return new AutoValue_RawTopology_Switch(id, available, Map.copyOf(annotations), Set.copyOf(region),
                    Map.copyOf(portMbps), Map.of());
        }
    }

    /** An ONOS link. */
    @AutoValue
    public abstract static class OneWayLink {
        public abstract ConnectPoint src();

        public abstract ConnectPoint dst();

        public abstract Map<String, String> annotations();

        /** Whether there is equipment on it that ONOS does not control. */
        public abstract boolean indirect();

        public OneWayLink withIndirect(boolean indirect) {
            return new AutoValue_RawTopology_OneWayLink(src(), dst(), annotations(), indirect);
        }

        public static OneWayLink of(ConnectPoint src, ConnectPoint dst, Map<String, String> annotations) {
            return new AutoValue_RawTopology_OneWayLink(src, dst, Map.copyOf(annotations), false);
        }
    }

    /** An ONOS host. */
    @AutoValue
    public abstract static class Host {
        public abstract HostId id();

        /** That of its id, unless it has changed its MAC address. */
        public abstract MacAddress mac();

        public abstract ConnectPoint port();

        /** Whether the operator has stated its port. */
        public abstract boolean configured();

        /** Where it has been heard as well, without proof that it has moved there. */
        public abstract List<ConnectPoint> otherPorts();

        public abstract List<Prefix> addresses();

        /** The addresses, among its own or not any more, that another host has announced after it. */
        public abstract Set<Prefix> yielded();

        public abstract Map<String, String> annotations();

        public String name() {
            return annotations().getOrDefault("name", id().toString());
        }

        public abstract Builder toBuilder();

        public static Host of(HostId id, ConnectPoint port, List<Prefix> addresses,
                                 Map<String, String> annotations) {
            return new AutoValue_RawTopology_Host.Builder().id(id).mac(id.mac()).port(port).configured(false)
                    .otherPorts(List.of()).addresses(List.copyOf(addresses)).yielded(Set.of())
                    .annotations(Map.copyOf(annotations)).build();
        }

        /** Builds a station. */
        @AutoValue.Builder
        public abstract static class Builder {
            abstract Builder id(HostId id);

            public abstract Builder mac(MacAddress mac);

            public abstract Builder port(ConnectPoint port);

            public abstract Builder configured(boolean configured);

            public abstract Builder otherPorts(List<ConnectPoint> ports);

            public abstract Builder addresses(List<Prefix> addresses);

            public abstract Builder yielded(Set<Prefix> addresses);

            abstract Builder annotations(Map<String, String> annotations);

            public abstract Host build();
        }
    }
}
