package org.sovsfc.engine.explain;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.AdmissionOptions;
import org.sovsfc.engine.online.Decision;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;

/**
 * Asks admission itself about a changed chain or network. It allows few moves and no native solver: that is quick,
 * and it is how every real decision begins, so the controller admits whatever passes here.
 */
final class AdmissionTrial {
    final Scenario scenario;
    final Admission admission;

    private final AdmissionOptions admissionOptions;
    private final BooleanSupplier stopped;

    AdmissionTrial(Scenario scenario, Admission admission, int mostMoves, SolverOptions options) {
        this.scenario = scenario;
        this.admission = admission;
        stopped = Deadline.of(options)::passed;
        admissionOptions = AdmissionOptions.builder().method(SolverMethod.GREEDY).maxMoves(mostMoves)
                .solver(options.toBuilder().cancelled(stopped).build()).build();
    }

    boolean stopped() {
        return stopped.getAsBoolean();
    }

    Decision decide(Chain chain) {
        return admission.admit(List.of(chain), admissionOptions);
    }

    /** The decision, if it admits the chain. */
    Optional<Decision> admit(Chain chain) {
        return stopped() ? Optional.empty() : admitting(decide(chain));
    }

    Optional<Decision> admit(Chain chain, Network changed) {
        return stopped() ? Optional.empty() : admitting(Admission.of(
                Scenario.of(changed, scenario.chains(), scenario.embeddings()))
                .admit(List.of(chain), admissionOptions));
    }

    private static Optional<Decision> admitting(Decision decision) {
        return Optional.of(decision).filter(made -> made.rejected().isEmpty());
    }
}
