package org.sovsfc.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.JsonText;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "vnf-add", description = "Declares a VNF that ONOS cannot discover",
        detailedDescription = "Options go before NAME. Example:\n"
                + "vnf-add --cpu 500 --return-port 8 fw-berlin-2 Berlin/7 FW")
public final class VnfAddCommand extends ServiceCommand {
    @Option(name = "--cpu", description = "Its CPU units; without them it shares its switch's sfc.cpu")
    String cpu;

    @Option(name = "--resources", description = "What it has beside CPU, such as memory=4096,sessions=100000")
    String resources;

    @Option(name = "--zone", description = "Its zones, if not its switch's")
    @Completion(Completers.Zones.class)
    String zone;

    @Option(name = "--mode", description = "transparent (the default) returns frames with their tag; "
            + "routed is an IP hop that knows no tags; tap gets a copy, and returns nothing")
    @Completion(value = StringsCompleter.class, values = {"transparent", "routed", "tap"})
    String mode;

    @Option(name = "--return-port", description = "The second switch port of a two-port VNF")
    String returnPort;

    @Option(name = "--nat", description = "The prefix that it rewrites source addresses into")
    String nat;

    @Option(name = "--mac", description = "Its MAC address, which a routed VNF needs")
    String mac;

    @Option(name = "--port-mbps", description = "Its port's capacity, if not the port's speed")
    String portMbps;

    @Option(name = "--probe", description = "When lost probes mean that it is dead: auto (the default: only if it "
            + "has passed one before), strict (always) or off")
    @Completion(value = StringsCompleter.class, values = {"auto", "strict", "off"})
    String probe;

    @Argument(index = 0, name = "NAME", required = true, description = "A name for the VNF")
    @Completion(Completers.NewName.class)
    String name;

    @Argument(index = 1, name = "SWITCH/PORT", required = true, description = "Where it is plugged in")
    @Completion(Completers.Ports.class)
    String port;

    @Argument(index = 2, name = "FUNCTION", required = true, description = "The function that it runs")
    @Completion(Completers.Functions.class)
    String function;

    @Override
    void run() {
        service.declareVnf(VnfDeclaration.builder(name, port, function).set("cpu", cpu).set("zone", zone)
                .set("mode", mode).set("returnPort", returnPort).set("nat", nat).set("mac", mac)
                .set("portMbps", portMbps).set("probe", probe).set("resources", resources).build());
        show(JsonText.object().put("added", name)::toString, screen -> screen.line("Declared " + name + ". See: vnfs"));
    }
}
