package org.sovsfc.app.network;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.engine.InputException;

/** Ties what the operator has placed at a port number to that port's name, since a switch may renumber its ports. */
final class StatedPorts {
    /** The annotation by which the operator accepts new names. */
    private static final String ACCEPTED = "portNames";

    private final Switches switches;
    private final Map<String, PortNames> remembered;
    private final Map<String, PortNames> names = new HashMap<>();
    private final Set<String> unplugged = new HashSet<>();

    StatedPorts(Switches switches, Map<String, PortNames> remembered) {
        this.switches = switches;
        this.remembered = remembered;
    }

    /** Where the ports are now. Throws if one has gone and another has taken its number. */
    List<ConnectPoint> locate(String owner, List<ConnectPoint> stated, AnnotationReader annotated) {
        List<String> accepted = annotated.read(ACCEPTED, text -> List.of(text.split("\\s*,\\s*"))).orElse(List.of());
        Map<ConnectPoint, String> before = remembered.getOrDefault(owner, PortNames.of(Map.of())).byPort();
        Map<ConnectPoint, String> now = new HashMap<>();
        for (ConnectPoint port : stated) {
            switches.portName(port).filter(name -> accepted.contains(name) || !before.containsKey(port))
                    .or(() -> Optional.ofNullable(before.get(port))).ifPresent(name -> now.put(port, name));
        }
        if (!now.isEmpty()) {
            names.put(owner, PortNames.of(now));
        }
        return stated.stream().map(port -> switches.follow(port, Optional.ofNullable(now.get(port))).orElseThrow(() -> {
            unplugged.add(owner);
            return new InputException(switches.replacement(port, now.get(port)) + "; if that is right, annotate it "
                    + "with " + ACCEPTED + "=" + switches.portName(port).orElseThrow() + ", or declare it again");
        })).collect(Collectors.toList());
    }

    /** What to remember. */
    Map<String, PortNames> names() {
        return names;
    }

    boolean isUnplugged(String owner) {
        return unplugged.contains(owner);
    }
}
