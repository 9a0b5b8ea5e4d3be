package org.sovsfc.app.doctor;

import java.util.List;
import java.util.Optional;
import org.sovsfc.api.Need;

/** What the app needs of its solver. */
public final class SolverChecks {
    private SolverChecks() {
    }

    /** Takes why it could not be loaded, and why it last failed. */
    public static List<Need> of(Optional<String> notLoaded, Optional<String> failed) {
        return notLoaded.map(cause -> need("cannot be loaded", cause, "run ONOS on Linux with glibc 2.26 or later, on "
                        + "x86-64 or aarch64, and with Karaf's data folder not mounted noexec"))
                .or(() -> failed.map(cause -> need("failed", cause, "see the cause in ONOS's log: log:display")))
                .map(List::of).orElse(List.of());
    }

    private static Need need(String fate, String cause, String remedy) {
        return Need.problem(Need.Kind.SOLVER, "solver", "the solver " + fate + " (" + cause + "), so admission is "
                + "greedy and may reject chains that fit", remedy);
    }
}
