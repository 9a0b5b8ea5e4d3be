package org.sovsfc.cli.view;

import java.util.Locale;
import org.sovsfc.api.Checkup;
import org.sovsfc.api.Need;

/** Shows a checkup: each unmet need with its remedy, then the outcome. */
public final class DoctorView {
    private DoctorView() {
    }

    public static void checkup(Checkup checkup, Screen screen) {
        for (Need need : checkup.needs()) {
            screen.line(need.severity() + " " + need.kind() + ": " + need.subject());
            screen.field("Found", need.detail());
            screen.field("Remedy", need.remedy());
        }
        checkup.memory().ifPresent(use -> screen.line(String.format(Locale.ROOT,
                "Memory: %,d of %,d MB, for ONOS and %,d chains with about %,d rules.", use.usedBytes() >> 20,
                use.limitBytes() >> 20, use.chains(), use.rules())));
        long problems = checkup.needs().stream().filter(need -> need.severity() == Need.Severity.PROBLEM).count();
        screen.line(problems == 0 ? "No problem found." : problems + (problems == 1 ? " problem." : " problems."));
    }
}
