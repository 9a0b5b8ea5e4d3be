package org.sovsfc.cli;

import java.util.Objects;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Option;
import org.sovsfc.api.RequestOption;

/** A command that asks for chains to be admitted. */
abstract class AdmissionCommand extends ServiceCommand {
    @Option(name = "--dry-run", description = "Shows what would happen, and changes nothing")
    boolean dryRun;

    @Option(name = "--preempt", description = "May suspend chains of lower weight to make room")
    boolean preempt;

    RequestOption[] options() {
        return Stream.of(dryRun ? RequestOption.DRY_RUN : null, preempt ? RequestOption.PREEMPT : null)
                .filter(Objects::nonNull).toArray(RequestOption[]::new);
    }
}
