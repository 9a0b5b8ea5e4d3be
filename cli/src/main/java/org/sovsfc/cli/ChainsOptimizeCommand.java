package org.sovsfc.cli;

import java.util.OptionalInt;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.view.ChainView;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chains-optimize",
        description = "Re-plans every chain, to admit more and then to cost less")
public final class ChainsOptimizeCommand extends AdmissionCommand {
    @Option(name = "--max-moves", description = "Moves at most this many admitted chains")
    String maxMoves;

    @Override
    void run() {
        if (maxMoves != null && !maxMoves.matches("\\d{1,9}")) {
            throw invalid("--max-moves cannot be \"" + maxMoves + "\"; give a whole number, 0 or more");
        }
        OptionalInt most = maxMoves == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(maxMoves));
        show(service.replan(most, options()), ChainView::replanned);
    }
}
