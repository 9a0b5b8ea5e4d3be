package org.sovsfc.engine.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.Decision;
import org.sovsfc.engine.solve.SolverOptions;

/**
 * Explains chains against a scenario's embeddings: a live network's bookings, or a plan. It looks for changes that
 * need one other chain to move at most; then, if that is done early in the time limit, again with two.
 */
public final class Explainer {
    private static final double THOROUGH_SHARE = 0.4;

    private final AdmissionTrial quick;
    private final AdmissionTrial thorough;

    private Explainer(Scenario scenario, SolverOptions options) {
        Admission admission = Admission.of(scenario);
        quick = new AdmissionTrial(scenario, admission, 1, options);
        thorough = new AdmissionTrial(scenario, admission, 2,
                options.toBuilder().timeLimitSeconds(THOROUGH_SHARE * options.timeLimitSeconds()).build());
    }

    public static Explanation explain(Scenario scenario, String chainId, SolverOptions options) {
        Chain chain = scenario.chains().stream().filter(other -> other.id().equals(chainId)).findFirst()
                .orElseThrow(() -> new InputException(Suggest.unknown("chain", chainId,
                        scenario.chains().stream().map(Chain::id).collect(Collectors.toList()))));
        Explainer explainer = new Explainer(scenario, options);
        return explainer.isAdmitted(chain) ? Explanation.of(chain, Optional.empty(), List.of(), true)
                : explainer.explain(List.of(chain)).get(0);
    }

    /** Explains each chain that is not admitted. The time limit is for all; after it they get only their cause. */
    public static List<Explanation> explainAll(Scenario scenario, SolverOptions options) {
        Explainer explainer = new Explainer(scenario, options);
        return explainer.explain(scenario.chains().stream().filter(chain -> !explainer.isAdmitted(chain))
                .collect(Collectors.toList()));
    }

    private boolean isAdmitted(Chain chain) {
        return quick.admission.isBooked(chain.id());
    }

    private List<Explanation> explain(List<Chain> chains) {
        List<Explanation> explanations = chains.stream().map(chain -> explain(quick, chain))
                .collect(Collectors.toList());
        for (int i = 0; i < chains.size() && !thorough.stopped(); i++) {
            Explanation better = explain(thorough, chains.get(i));
            if (better.complete()) {
                explanations.set(i, better);
            }
        }
        return explanations;
    }

    private static Explanation explain(AdmissionTrial trial, Chain chain) {
        ChainChanges own = new ChainChanges(trial, chain);
        Decision now = trial.decide(chain);
        if (now.rejected().isEmpty()) {
            return Explanation.of(chain, Optional.of(Rejection.of(Reason.NOT_FOUND, "there is room for it now")),
                    List.of(Suggestion.builder(Suggestion.Kind.RETRY, "Request it as it is", now).chain(chain)
                            .build()), true);
        }
        List<Suggestion> suggestions = new ArrayList<>();
        if (!trial.stopped()) {
            NetworkChanges others = new NetworkChanges(trial, chain);
            own.latency().ifPresent(suggestions::add);
            suggestions.addAll(own.zones());
            own.rate().ifPresent(suggestions::add);
            own.protection().ifPresent(suggestions::add);
            suggestions.addAll(new TenantChanges(trial, chain).all());
            suggestions.addAll(others.undrain());
            suggestions.addAll(others.upgrades());
        }
        return Explanation.of(chain, Optional.of(now.rejected().get(chain.id())), suggestions, !trial.stopped());
    }
}
