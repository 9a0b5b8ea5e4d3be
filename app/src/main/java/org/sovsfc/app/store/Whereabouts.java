package org.sovsfc.app.store;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;

/** What is remembered about the place of one end of a chain, beyond the port at which it is believed to be. */
@AutoValue
public abstract class Whereabouts {
    public static final Whereabouts NONE = of(List.of(), Optional.empty());

    private static final int MOST_PORTS = 16;

    /** The other ports at which it has been, or at which somebody claims to be it, oldest first. All are fenced. */
    public abstract List<ConnectPoint> otherPorts();

    /** The name that its port had. Another name under the same number is another port. */
    public abstract Optional<String> portName();

    public static Whereabouts of(List<ConnectPoint> otherPorts, Optional<String> portName) {
        return new AutoValue_Whereabouts(List.copyOf(otherPorts), portName);
    }

    /** The same for an end that is now believed to be at a port, and was or may be at others. */
    public Whereabouts at(Optional<ConnectPoint> port, Optional<String> name, Stream<ConnectPoint> elsewhere) {
        List<ConnectPoint> ports = Stream.concat(otherPorts().stream(), elsewhere).distinct()
                .filter(other -> !port.equals(Optional.of(other))).collect(Collectors.toList());
        return of(ports.subList(Math.max(0, ports.size() - MOST_PORTS), ports.size()), name);
    }
}
