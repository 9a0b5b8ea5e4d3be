package org.sovsfc.app.network;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;
import org.sovsfc.engine.traffic.Prefix;

/** The facts that ONOS holds about the network at one moment, not yet interpreted. */
@AutoValue
public abstract class Survey {
    public static final Survey EMPTY = of(List.of(), List.of(), List.of(), Optional.empty());

    public abstract List<Switch> switches();

    /** The active links, each direction on its own. */
    public abstract List<Arc> arcs();

    public abstract List<Station> hosts();

    /** The app's netcfg as JSON text. */
    public abstract Optional<String> catalogue();

    public static Survey of(List<Switch> switches, List<Arc> arcs, List<Station> hosts, Optional<String> catalogue) {
        return new AutoValue_Survey(List.copyOf(switches), List.copyOf(arcs), List.copyOf(hosts), catalogue);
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

        public String name() {
            return annotations().getOrDefault("name", id().toString());
        }

        public static Switch of(DeviceId id, boolean available, Map<String, String> annotations, Set<String> region,
                                Map<PortNumber, Long> portMbps) {
            return new AutoValue_Survey_Switch(id, available, Map.copyOf(annotations), Set.copyOf(region),
                    Map.copyOf(portMbps));
        }
    }

    /** An ONOS link. */
    @AutoValue
    public abstract static class Arc {
        public abstract ConnectPoint src();

        public abstract ConnectPoint dst();

        public abstract Map<String, String> annotations();

        public static Arc of(ConnectPoint src, ConnectPoint dst, Map<String, String> annotations) {
            return new AutoValue_Survey_Arc(src, dst, Map.copyOf(annotations));
        }
    }

    /** An ONOS host. */
    @AutoValue
    public abstract static class Station {
        public abstract HostId id();

        public abstract ConnectPoint port();

        public abstract List<Prefix> addresses();

        public abstract Map<String, String> annotations();

        public String name() {
            return annotations().getOrDefault("name", id().toString());
        }

        public static Station of(HostId id, ConnectPoint port, List<Prefix> addresses,
                                 Map<String, String> annotations) {
            return new AutoValue_Survey_Station(id, port, List.copyOf(addresses), Map.copyOf(annotations));
        }
    }
}
