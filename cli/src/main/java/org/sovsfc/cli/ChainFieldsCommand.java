package org.sovsfc.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.ChainView;
import org.sovsfc.cli.view.Screen;

/** The options that describe a chain. Their values go to the service as typed: it is the one that reads them. */
abstract class ChainFieldsCommand extends AdmissionCommand {
    @Option(name = "--mbps", description = "The rate to book, such as 50 or 1G")
    String mbps;

    @Option(name = "--max-latency", description = "The one-way budget, functions included, such as 20ms")
    String maxLatency;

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

    @Option(name = "--json", description = "A chain object, in single quotes; other options override its fields")
    String object;

    /** The chain object with the options and the given arguments laid over it. */
    ChainRequest request(String id, String from, String to, String functions) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("id", id);
        fields.put("from", from);
        fields.put("to", to);
        fields.put("functions", functions);
        fields.put("mbps", mbps);
        fields.put("maxLatencyMs", maxLatency);
        fields.put("processIn", processIn);
        fields.put("transitIn", transitIn);
        fields.put("avoid", avoid);
        fields.put("match", match);
        fields.put("fromScope", fromScope);
        fields.put("toScope", toScope);
        fields.put("symmetric", symmetric);
        fields.put("returnMbps", returnMbps);
        fields.put("weight", weight);
        fields.put("tenant", tenant);
        fields.put("failOpen", failOpen);
        fields.values().removeIf(Objects::isNull);
        ChainRequest request = object == null ? ChainRequest.empty() : ChainRequest.fromJson(object);
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            request = field.getValue() instanceof Boolean ? request.with(field.getKey(), (Boolean) field.getValue())
                    : request.with(field.getKey(), (String) field.getValue());
        }
        return request;
    }

    @Override
    final void show(JsonNode chain, Screen screen) {
        ChainView.one(chain, dryRun, screen);
    }
}
