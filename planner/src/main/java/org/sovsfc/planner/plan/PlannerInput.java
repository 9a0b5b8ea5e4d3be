package org.sovsfc.planner.plan;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.planner.console.UserFiles;

/** Reads the scenario to plan, and says what of it the planner does not honour. */
final class PlannerInput {
    private PlannerInput() {
    }

    static Scenario read(Path file, PrintWriter err) {
        Scenario scenario = UserFiles.read(file, ScenarioJson::read);
        if (scenario.network().nodes().values().stream().anyMatch(node -> node.maxRules().isPresent())) {
            err.println("note: the planner does not count rules and ignores maxRules, so a controller may route or "
                    + "reject chains otherwise");
        }
        return scenario;
    }
}
