package org.sovsfc.cli.completion;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.cli.view.Documents;

/** One completer for each kind of name. */
public final class Completers {
    private Completers() {
    }

    private static Stream<String> namesIn(String document, String list) {
        return Documents.items(Documents.parse(document).path(list)).map(item -> item.path("name").asText());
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
            return service.chains().stream().map(ChainStatus::id);
        }
    }

    /** Tenants that have a chain. */
    @Service
    public static final class Tenants extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return service.chains().stream().map(ChainStatus::tenant);
        }
    }

    /** Hosts that a chain can start or end at. */
    @Service
    public static final class Hosts extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return namesIn(service.network(), "hosts");
        }
    }

    /** Switches. */
    @Service
    public static final class Switches extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return namesIn(service.network(), "nodes");
        }
    }

    /** The switch of {@code SWITCH/PORT}. */
    @Service
    public static final class Ports extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return before.isEmpty() ? namesIn(service.network(), "nodes").map(name -> name + "/") : Stream.empty();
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
            JsonNode network = Documents.parse(service.network());
            Map<JsonNode, String> switches = Documents.items(network.path("nodes"))
                    .collect(Collectors.toMap(node -> node.path("id"), node -> node.path("name").asText()));
            return Documents.items(network.path("links"))
                    .map(link -> switches.get(link.path("a")) + "-" + switches.get(link.path("b")));
        }
    }

    /** VNFs. */
    @Service
    public static final class Vnfs extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return namesIn(service.vnfs(), "vnfs");
        }
    }

    /** A list of zones and groups. */
    @Service
    public static final class Zones extends NameCompleter {
        @Override
        Stream<String> names(String before) {
            return namesIn(service.zones(), "zones");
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
                return namesIn(service.zones(), "zones");
            }
            List<String> functions = new ArrayList<>();
            Documents.parse(service.network()).path("functions").fieldNames().forEachRemaining(functions::add);
            return functions.stream();
        }

        @Override
        String separators() {
            return ",@+";
        }
    }
}
