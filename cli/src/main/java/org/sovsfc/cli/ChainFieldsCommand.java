package org.sovsfc.cli;

import java.lang.reflect.Field;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.ChainView;

/**
 * The options that describe a chain, each in a Java field with the name of its field in the chain object. Their values
 * go to the service as typed: it is the one that reads them.
 */
abstract class ChainFieldsCommand extends AdmissionCommand {
    /** By the option's name without its dashes. */
    static final Map<String, Field> FIELDS = Stream.of(ChainFieldsCommand.class.getDeclaredFields())
            .filter(field -> field.isAnnotationPresent(Option.class) && !field.getName().equals("object"))
            .collect(Collectors.toMap(field -> field.getAnnotation(Option.class).name().substring(2), field -> field));

    @Option(name = "--mbps", description = "The rate to book, such as 50 or 1G")
    String mbps;

    @Option(name = "--max-latency", description = "The one-way budget, functions included, such as 20ms")
    String maxLatencyMs;

    @Option(name = "--process-in", description = "Zones for the VNFs, such as de,fr")
    @Completion(Completers.Zones.class)
    String processIn;

    @Option(name = "--transit-in", description = "Zones for everything that the traffic passes")
    @Completion(Completers.Zones.class)
    String transitIn;

    @Option(name = "--avoid", description = "Zones that the traffic must never touch")
    @Completion(Completers.Zones.class)
    String avoid;

    @Option(name = "--match", description = "Narrows the traffic by src=, dst=, proto=, sport=, dport= and vlan=, "
            + "such as proto=tcp,dport=8000-8099")
    String match;

    @Option(name = "--from-scope", description = "What a host named as the source stands for: host (all that its "
            + "MAC address sends; the default) or addresses (only its own IP addresses, as for a router)")
    @Completion(value = StringsCompleter.class, values = {"host", "addresses"})
    String fromScope;

    @Option(name = "--to-scope", description = "The same for the destination: host or addresses")
    @Completion(value = StringsCompleter.class, values = {"host", "addresses"})
    String toScope;

    @Option(name = "--symmetric", description = "Brings replies back through the same VNFs, and books their capacity")
    Boolean symmetric;

    @Option(name = "--return-mbps", description = "The rate to book for replies, if it is not that of --mbps")
    String returnMbps;

    @Option(name = "--weight", description = "What admitting it is worth beside other chains; 1 at first")
    String weight;

    @Option(name = "--tenant", description = "Whose chain it is")
    @Completion(Completers.Tenants.class)
    String tenant;

    @Option(name = "--fail-open", description = "Leaves its traffic to other apps, and under no policy, "
            + "while it has no embedding")
    Boolean failOpen;

    @Option(name = "--police", description = "Has a meter hold it to its rate, and its replies to theirs")
    Boolean police;

    @Option(name = "--split", description = "Carries it on up to so many shares, each with its own VNFs and path")
    String split;

    @Option(name = "--protect", description = "Books and installs a standby way round every link of its path, "
            + "and rejects the chain if there is none")
    Boolean protect;

    @Option(name = "--protect-if-possible", description = "The same, but admits it and lists the uncovered links")
    Boolean protectIfPossible;

    @Option(name = "--json", description = "A chain object, in single quotes; other options override its fields")
    String object;

    /** The chain object with the options and the given arguments laid over it. */
    ChainRequest request(String id, String from, String to, String functions) {
        ChainRequest.Builder request = object == null ? ChainRequest.changes()
                : ChainRequest.fromJson(object).toBuilder();
        BiConsumer<String, Object> give = (field, value) -> {
            if (value instanceof Boolean) {
                request.set(field, (Boolean) value);
            } else if (value != null) {
                request.set(field, (String) value);
            }
        };
        give.accept("id", id);
        give.accept("from", from);
        give.accept("to", to);
        give.accept("functions", functions);
        try {
            for (Field field : FIELDS.values()) {
                give.accept(field.getName(), field.get(this));
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
        return request.build();
    }

    final void show(ChainStatus chain) {
        show(chain::toJson, screen -> ChainView.one(chain, dryRun, screen));
    }
}
