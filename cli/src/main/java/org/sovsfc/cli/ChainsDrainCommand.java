package org.sovsfc.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.api.NetworkPart;
import org.sovsfc.api.RequestOption;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.NetworkView;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chains-drain",
        description = "Moves paths and standbys off a link, a switch or a zone and keeps new ones off, for maintenance")
public final class ChainsDrainCommand extends ServiceCommand {
    @Option(name = "--link", description = "A link, given as A-B or by its id")
    @Completion(Completers.Links.class)
    String link;

    @Option(name = "--switch", description = "A switch")
    @Completion(Completers.Switches.class)
    String device;

    @Option(name = "--zone", description = "Every switch, link and VNF in a zone")
    @Completion(Completers.Zones.class)
    String zone;

    @Option(name = "--undo", description = "Puts it back in use")
    boolean undo;

    @Option(name = "--dry-run", description = "Shows what would move, and changes nothing")
    boolean dryRun;

    @Override
    void run() {
        requireOne("--link, --switch, --zone", link != null, device != null, zone != null);
        NetworkPart part = link != null ? NetworkPart.of(NetworkPart.Kind.LINK, link)
                : device != null ? NetworkPart.of(NetworkPart.Kind.SWITCH, device)
                : NetworkPart.of(NetworkPart.Kind.ZONE, zone);
        show(dryRun ? service.drainNetwork(part, !undo, RequestOption.DRY_RUN) : service.drainNetwork(part, !undo),
                NetworkView::partDrained);
    }
}
