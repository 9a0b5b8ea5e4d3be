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
import org.sovsfc.engine.online.Decision;
import org.sovsfc.engine.solve.Options;

/** Explains chains against a scenario's embeddings: a live network's bookings, or a plan. */
public final class Explainer {
    private Explainer() {
    }

    public static Explanation explain(Scenario scenario, String chainId, Options options) {
        Chain chain = scenario.chains().stream().filter(other -> other.id().equals(chainId)).findFirst()
                .orElseThrow(() -> new InputException(Suggest.unknown("chain", chainId,
                        scenario.chains().stream().map(Chain::id).collect(Collectors.toList()))));
        return explain(new Trial(scenario, options), chain);
    }

    /** Explains each chain that is not admitted. The time limit is for all; after it they get only their cause. */
    public static List<Explanation> explainAll(Scenario scenario, Options options) {
        Trial trial = new Trial(scenario, options);
        return scenario.chains().stream().filter(chain -> !trial.admission.isBooked(chain.id()))
                .map(chain -> explain(trial, chain)).collect(Collectors.toList());
    }

    private static Explanation explain(Trial trial, Chain chain) {
        if (trial.admission.isBooked(chain.id())) {
            return Explanation.of(chain.id(), Optional.empty(), List.of(), true);
        }
        ChainChanges own = new ChainChanges(trial, chain);
        Decision now = trial.decide(chain);
        if (now.rejected().isEmpty()) {
            return Explanation.of(chain.id(), Optional.of(Rejection.of(Reason.NOT_FOUND, "there is room for it now")),
                    List.of(Suggestion.of(Suggestion.Kind.RETRY, "Request it as it is", Trial.moves(now),
                            own.patch(chain))), true);
        }
        List<Suggestion> suggestions = new ArrayList<>();
        if (!trial.stopped()) {
            NetworkChanges others = new NetworkChanges(trial, chain);
            own.latency().ifPresent(suggestions::add);
            suggestions.addAll(own.zones());
            own.rate().ifPresent(suggestions::add);
            suggestions.addAll(others.undrain());
            suggestions.addAll(others.upgrades());
        }
        return Explanation.of(chain.id(), Optional.of(now.rejected().get(chain.id())), suggestions, !trial.stopped());
    }
}
