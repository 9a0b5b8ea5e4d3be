package org.sovsfc.cli.view;

import com.fasterxml.jackson.databind.JsonNode;

/** Shows a checkup: each unmet need with its remedy, then the outcome. */
public final class DoctorView {
    private DoctorView() {
    }

    public static void checkup(JsonNode checkup, Screen screen) {
        for (JsonNode need : checkup.path("needs")) {
            screen.line(need.path("severity").asText() + " " + need.path("kind").asText() + ": "
                    + need.path("subject").asText());
            screen.field("Found", need.path("detail").asText());
            screen.field("Remedy", need.path("remedy").asText());
        }
        long problems = Documents.items(checkup.path("needs"))
                .filter(need -> need.path("severity").asText().equals("PROBLEM")).count();
        screen.line(problems == 0 ? "No problem found." : problems + (problems == 1 ? " problem." : " problems."));
    }
}
