package org.sovsfc.app.network;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.sovsfc.engine.model.Names;

/** Finds switches and their ports by what people type. */
public final class Switches {
    private final Map<DeviceId, RawTopology.Switch> byId = new LinkedHashMap<>();
    private final Map<String, List<RawTopology.Switch>> byName = new HashMap<>();

    public Switches(List<RawTopology.Switch> switches) {
        for (RawTopology.Switch each : switches) {
            byId.put(each.id(), each);
            for (String name : new HashSet<>(List.of(fold(each.name()), fold(each.id().toString())))) {
                byName.computeIfAbsent(name, key -> new ArrayList<>()).add(each);
            }
        }
    }

    static String fold(String name) {
        return Names.zone(name);
    }

    /** Every switch that ONOS knows, connected or not. */
    public Collection<RawTopology.Switch> all() {
        return Collections.unmodifiableCollection(byId.values());
    }

    public Optional<RawTopology.Switch> get(DeviceId id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** The one switch with this name or id. */
    public Optional<RawTopology.Switch> named(String name) {
        List<RawTopology.Switch> found = byName.getOrDefault(fold(name), List.of());
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** Reads {@code SWITCH/PORT}. */
    public Optional<ConnectPoint> port(String text) {
        int slash = text.lastIndexOf('/');
        String number = text.substring(slash + 1).strip();
        if (slash < 0 || !number.matches("\\d{1,9}")) {
            return Optional.empty();
        }
        return named(text.substring(0, slash))
                .map(found -> new ConnectPoint(found.id(), PortNumber.portNumber(Long.parseLong(number))));
    }

    public boolean isUp(ConnectPoint port) {
        return get(port.deviceId()).filter(each -> each.available() && each.portMbps().containsKey(port.port()))
                .isPresent();
    }

    public Optional<String> portName(ConnectPoint port) {
        return get(port.deviceId()).map(each -> each.portNames().get(port.port()));
    }

    /** The port that had this number and name. Nothing if it has gone and another has taken its number. */
    public Optional<ConnectPoint> follow(ConnectPoint port, Optional<String> name) {
        if (name.isEmpty() || isUp(port) && portName(port).equals(name)) {
            return Optional.of(port);
        }
        return get(port.deviceId()).stream().flatMap(each -> each.portMbps().keySet().stream())
                .map(number -> new ConnectPoint(port.deviceId(), number)).filter(other -> portName(other).equals(name))
                .min(Comparator.comparingLong(other -> other.port().toLong()))
                .or(() -> Optional.of(port).filter(same -> portName(port).or(() -> name).equals(name)));
    }

    /** Says in words that {@link #follow} has found nothing. */
    public String replacement(ConnectPoint port, String name) {
        return "port " + label(port) + " was " + name + " and is now " + portName(port).orElseThrow();
    }

    long mbps(ConnectPoint port) {
        return get(port.deviceId()).map(each -> each.portMbps().get(port.port())).orElse(0L);
    }

    public String label(DeviceId id) {
        return get(id).map(RawTopology.Switch::name).orElse(id.toString());
    }

    public String label(ConnectPoint port) {
        return label(port.deviceId()) + "/" + port.port();
    }
}
