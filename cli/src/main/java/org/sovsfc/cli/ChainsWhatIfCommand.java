package org.sovsfc.cli;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.api.WhatIfQuestion;
import org.sovsfc.cli.completion.Completers;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chains-whatif",
        description = "Shows the effect of a loss, of lifting sovereignty or of more capacity; changes nothing",
        detailedDescription = "Losses can be repeated and combined. Example:\n"
                + "chains-whatif --link Paris-Frankfurt --vnf fw-berlin")
public final class ChainsWhatIfCommand extends ServiceCommand {
    @Option(name = "--link", multiValued = true, description = "Loses a link, given as A-B or by its id")
    @Completion(Completers.Links.class)
    List<String> links;

    @Option(name = "--switch", multiValued = true, description = "Loses a switch")
    @Completion(Completers.Switches.class)
    List<String> switches;

    @Option(name = "--vnf", multiValued = true, description = "Loses a VNF")
    @Completion(Completers.Vnfs.class)
    List<String> vnfs;

    @Option(name = "--zone", multiValued = true, description = "Loses everything in a zone")
    @Completion(Completers.Zones.class)
    List<String> zones;

    @Option(name = "--single-failures", description = "Lists the failures that leave a chain with no compliant way")
    boolean singleFailures;

    @Option(name = "--sovereignty", description = "Compares with the same chains free of their zone rules")
    boolean sovereignty;

    @Option(name = "--capacity", description = "Says where more CPU or bandwidth would admit the most")
    boolean capacity;

    @Override
    void run() {
        boolean losses = Stream.of(links, switches, vnfs, zones).anyMatch(Objects::nonNull);
        requireOne("losses (--link, --switch, --vnf, --zone), --single-failures, --sovereignty, --capacity",
                losses, singleFailures, sovereignty, capacity);
        WhatIfQuestion question = singleFailures ? WhatIfQuestion.SINGLE_FAILURES
                : sovereignty ? WhatIfQuestion.SOVEREIGNTY : capacity ? WhatIfQuestion.CAPACITY
                : WhatIfQuestion.lose().links(names(links)).switches(names(switches)).vnfs(names(vnfs))
                        .zones(zones == null ? new String[0] : String.join(",", zones).split(",")).build();
        show(service.ask(question), (answer, screen) -> screen.lines("", answer.lines()));
    }

    private static String[] names(List<String> given) {
        return given == null ? new String[0] : given.toArray(String[]::new);
    }
}
