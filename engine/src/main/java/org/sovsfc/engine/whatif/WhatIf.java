package org.sovsfc.engine.whatif;

import com.google.auto.value.AutoValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.AdmissionOptions;
import org.sovsfc.engine.solve.SolverOptions;

/** A question about a scenario. A scenario without any embeddings is planned first. */
@AutoValue
public abstract class WhatIf {
    /** What is asked. */
    public enum Kind {
        LOSE, SINGLE_FAILURES, SOVEREIGNTY, CAPACITY;

        /** Such as {@code single-failures}. */
        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    abstract Kind kind();

    abstract List<NetworkElement> lost();

    /** Only {@link Kind#LOSE} has elements to lose. */
    public static WhatIf of(Kind kind, List<NetworkElement> lost) {
        return new AutoValue_WhatIf(kind, List.copyOf(lost));
    }

    public WhatIfAnswer run(Scenario scenario, SolverOptions options) {
        switch (kind()) {
            case LOSE:
                Loss loss = new Loss(scenario.network());
                lost().forEach(loss::add);
                return LossEffect.answer(planned(scenario, options), loss, options);
            case SINGLE_FAILURES:
                return SingleFailures.answer(scenario, options);
            case SOVEREIGNTY:
                return SovereigntyCost.answer(scenario, options);
            default:
                return UpgradeRanking.answer(planned(scenario, options), options);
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
