package org.sovsfc.engine.explain;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.Decision;
import org.sovsfc.engine.online.Terms;
import org.sovsfc.engine.solve.Method;
import org.sovsfc.engine.solve.Options;

/**
 * Asks admission itself about a changed chain or network. It allows few moves and no native solver: that is quick,
 * and it is how every real decision begins, so the controller admits whatever passes here.
 */
final class Trial {
    final Scenario scenario;
    final Admission admission;

    private final Terms terms;
    private final BooleanSupplier stopped;

    Trial(Scenario scenario, Admission admission, int mostMoves, Options options) {
        this.scenario = scenario;
        this.admission = admission;
        stopped = Deadline.after(options);
        terms = Terms.builder().method(Method.GREEDY).maxMoves(mostMoves)
                .options(options.toBuilder().cancelled(stopped).build()).build();
    }

    boolean stopped() {
        return stopped.getAsBoolean();
    }

    Decision decide(Chain chain) {
        return admission.admit(List.of(chain), terms);
    }

    /** The decision, if it admits the chain. */
    Optional<Decision> admit(Chain chain) {
        return stopped() ? Optional.empty() : admitting(decide(chain));
    }

    Optional<Decision> admit(Chain chain, Network changed) {
        return stopped() ? Optional.empty() : admitting(Admission.of(
                Scenario.of(changed, scenario.chains(), scenario.embeddings())).admit(List.of(chain), terms));
    }

    private static Optional<Decision> admitting(Decision decision) {
        return Optional.of(decision).filter(made -> made.rejected().isEmpty());
    }

    static int moves(Decision decision) {
        return decision.placed().size() - 1;
    }
}
