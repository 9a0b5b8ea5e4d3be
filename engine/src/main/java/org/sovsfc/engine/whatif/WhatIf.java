package org.sovsfc.engine.whatif;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.AdmissionOptions;
import org.sovsfc.engine.solve.SolverOptions;

/** Answers a question, in JSON, about a scenario. One without any embeddings is planned first. */
public final class WhatIf {
    private static final String FORMS = "ask {\"lose\": {\"links\": [\"A-B\"], \"nodes\": [], \"vnfs\": [], "
            + "\"zones\": []}}, or {\"ask\": Q} where Q is single-failures, sovereignty or capacity";
    private static final List<String> QUESTIONS = List.of("single-failures", "sovereignty", "capacity");

    private WhatIf() {
    }

    /** The answer has {@code lines}, sentences for people, beside its fields. */
    public static JsonObject run(Scenario scenario, JsonObject question, SolverOptions options) {
        for (String key : question.keySet()) {
            if (!Set.of("lose", "ask").contains(key)) {
                throw new InputException(Suggest.unknown("what-if field", key, List.of("lose", "ask")));
            }
        }
        if (question.size() != 1) {
            throw new InputException("a what-if takes one question: " + FORMS);
        }
        if (question.has("lose")) {
            Loss loss = LossReader.read(scenario.network(), question.get("lose"));
            return LossEffect.answer(planned(scenario, options), loss, options).json();
        }
        if (!question.get("ask").isJsonPrimitive()) {
            throw new InputException("\"ask\" takes one word: " + FORMS);
        }
        String asked = question.get("ask").getAsString();
        switch (asked.strip().toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-")) {
            case "single-failures":
                return SingleFailures.answer(scenario, options).json();
            case "sovereignty":
                return SovereigntyCost.answer(scenario, options).json();
            case "capacity":
                return UpgradeRanking.answer(planned(scenario, options), options).json();
            default:
                throw new InputException(Suggest.unknown("question", asked, QUESTIONS));
        }
    }

    /** The scenario with the embeddings that hold in it, or with those that loading it would give. */
    private static Scenario planned(Scenario scenario, SolverOptions options) {
        Admission admission = Admission.of(scenario);
        Map<String, Embedding> embeddings = new LinkedHashMap<>(scenario.embeddings());
        embeddings.keySet().removeIf(id -> !admission.isBooked(id));
        return Scenario.of(scenario.network(), scenario.chains(), !scenario.embeddings().isEmpty() ? embeddings
                : admission.admit(scenario.chains(), AdmissionOptions.builder().solver(options).build()).placed());
    }
}
