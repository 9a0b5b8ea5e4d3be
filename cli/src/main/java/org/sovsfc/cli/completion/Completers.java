package org.sovsfc.cli.completion;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.api.ChainService;
import org.sovsfc.api.NetworkReport;
import org.sovsfc.api.VnfReport;
import org.sovsfc.api.ZoneReport;

/** One completer for each kind of name. */
public final class Completers {
    private Completers() {
    }

    private static Stream<String> switches(ChainService service) {
        return service.networkReport().nodes().stream().map(NetworkReport.SwitchInfo::name);
    }

    private static Stream<String> zones(ChainService service) {
        return service.zoneReport().zones().stream().map(ZoneReport.ZoneInfo::name);
    }

    /** A name that the user invents. */
    @Service
    public static final class NewName extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return Stream.empty();
        }
    }

    /** Stored chains. */
    @Service
    public static final class Chains extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return service.chainNames(ChainFilter.ALL).stream();
        }
    }

    /** Tenants that are defined or have a chain. */
    @Service
    public static final class Tenants extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return service.tenants().stream();
        }
    }

    /** Hosts that a chain can start or end at. */
    @Service
    public static final class Hosts extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return service.networkReport().hosts().stream().map(NetworkReport.HostInfo::name);
        }
    }

    /** A list of such hosts. */
    @Service
    public static final class Endpoints extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return service.networkReport().hosts().stream().map(NetworkReport.HostInfo::name);
        }

        @Override
        String separators() {
            return ",";
        }
    }

    /** Switches. */
    @Service
    public static final class Switches extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return switches(service);
        }
    }

    /** The switch of {@code SWITCH/PORT}. */
    @Service
    public static final class Ports extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return before.isEmpty() ? switches(service).map(name -> name + "/") : Stream.empty();
        }

        @Override
        String separators() {
            return "/";
        }
    }

    /** Links, as {@code A-B}. */
    @Service
    public static final class Links extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            NetworkReport network = service.networkReport();
            Map<String, String> switches = network.nodes().stream()
                    .collect(Collectors.toMap(NetworkReport.SwitchInfo::id, NetworkReport.SwitchInfo::name));
            return network.links().stream().map(link -> switches.get(link.a()) + "-" + switches.get(link.b()));
        }
    }

    /** VNFs. */
    @Service
    public static final class Vnfs extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return service.vnfReport().vnfs().stream().map(VnfReport.VnfInfo::name);
        }
    }

    /** A list of zones and groups. */
    @Service
    public static final class Zones extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return zones(service);
        }

        @Override
        String separators() {
            return ",";
        }
    }

    /** A list of functions with their zones, such as {@code FW,DPI@de+fr}. */
    @Service
    public static final class Functions extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            if (before.endsWith("@") || before.endsWith("+")) {
                return zones(service);
            }
            return service.networkReport().functions().keySet().stream();
        }

        @Override
        String separators() {
            return ",@+";
        }
    }
}
