package org.sovsfc.engine.whatif;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.explain.CapacityUpgrade;
import org.sovsfc.engine.explain.RoundNumbers;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.AdmissionOptions;
import org.sovsfc.engine.online.Capacity;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;

/**
 * Where more capacity would admit the most waiting chains. Each capacity that a waiting chain lacks is doubled in
 * turn and admission is run, first without moves and then, for the most promising, with them.
 */
final class UpgradeRanking {
    private static final int MOST_LISTED = 8;

    private final Scenario scenario;
    private final List<Chain> waiting;
    private final BooleanSupplier stopped;
    private final AdmissionOptions admissionOptions;

    private UpgradeRanking(Scenario scenario, AdmissionOptions admissionOptions) {
        this.scenario = scenario;
        this.admissionOptions = admissionOptions;
        stopped = admissionOptions.solver().cancelled();
        waiting = scenario.chains().stream().filter(chain -> !scenario.embeddings().containsKey(chain.id()))
                .sorted(Comparator.comparingDouble(chain -> -chain.weight())).collect(Collectors.toList());
    }

    static WhatIfAnswer answer(Scenario scenario, SolverOptions options) {
        AdmissionOptions admissionOptions = AdmissionOptions.builder().method(SolverMethod.GREEDY)
                .solver(options.toBuilder().cancelled(Deadline.of(options)::passed).build()).build();
        UpgradeRanking given = new UpgradeRanking(scenario, admissionOptions);
        List<String> lines = new ArrayList<>();
        if (given.waiting.isEmpty()) {
            return new AutoValue_WhatIfAnswer_Shortage(WhatIf.Kind.CAPACITY,
                    List.of("No chain is waiting, so more capacity would admit none."), 0, List.of(), true);
        }
        // What fits anyway is no merit of an upgrade.
        Scenario filled = given.after(scenario.network(), admissionOptions);
        List<String> anyway = given.admittedIn(filled).map(Chain::id).collect(Collectors.toList());
        if (!anyway.isEmpty()) {
            lines.add("There is room already for " + WhatIfAnswer.some(anyway) + ".");
        }
        return new UpgradeRanking(filled, admissionOptions).rank(given.waiting.size(), lines);
    }

    private WhatIfAnswer rank(int waitedAtFirst, List<String> lines) {
        Admission admission = Admission.of(scenario);
        Map<Capacity, Double> lacking = new LinkedHashMap<>();
        waiting.forEach(chain -> admission.bottlenecks(chain).forEach((capacity, enough) ->
                lacking.merge(capacity, Math.max(enough, capacity.amount(scenario.network())), Math::max)));
        AdmissionOptions still = admissionOptions.toBuilder().maxMoves(0).build();
        List<Effect> quick = lacking.keySet().stream()
                .sorted(Comparator.comparing(capacity -> capacity.kind() == Capacity.Kind.BANDWIDTH))
                .takeWhile(capacity -> !stopped.getAsBoolean())
                .map(capacity -> new Effect(capacity, lacking.get(capacity), still))
                .sorted(Comparator.comparingDouble(effect -> -effect.weight)).collect(Collectors.toList());
        Comparator<Effect> bestFirst = Comparator.comparingDouble((Effect effect) -> -effect.weight)
                .thenComparingDouble(effect -> effect.add);
        UnaryOperator<Effect> withMoves = effect -> stopped.getAsBoolean() ? effect : Collections.min(
                List.of(effect, new Effect(effect.capacity, lacking.get(effect.capacity), admissionOptions)),
                bestFirst);
        List<Effect> best = quick.stream().limit(2 * MOST_LISTED).map(withMoves)
                .filter(effect -> effect.weight > 0 && effect.add > 0).sorted(bestFirst).limit(MOST_LISTED)
                .collect(Collectors.toList());
        lines.add(best.isEmpty() ? "No single upgrade would admit any of the " + WhatIfAnswer.chains(waiting.size())
                + " waiting; explain one to see why." : "For the " + WhatIfAnswer.chains(waiting.size())
                + " waiting, each of these alone would do this much:");
        List<WhatIfAnswer.Gain> gains = best.stream().map(effect -> effect.report(lines))
                .collect(Collectors.toUnmodifiableList());
        boolean complete = !stopped.getAsBoolean();
        return new AutoValue_WhatIfAnswer_Shortage(WhatIf.Kind.CAPACITY, WhatIfAnswer.finished(lines, complete),
                waitedAtFirst, gains, complete);
    }

    /** The scenario once the waiting chains have been offered to the network. */
    private Scenario after(Network network, AdmissionOptions allowed) {
        Map<String, Embedding> embeddings = new LinkedHashMap<>(scenario.embeddings());
        embeddings.putAll(Admission.of(Scenario.of(network, scenario.chains(), embeddings)).admit(waiting, allowed)
                .placed());
        return Scenario.of(network, scenario.chains(), embeddings);
    }

    private Stream<Chain> admittedIn(Scenario later) {
        return waiting.stream().filter(chain -> later.embeddings().containsKey(chain.id()));
    }

    /** What one larger capacity admits, and how much of the addition that takes. */
    private final class Effect {
        final Capacity capacity;
        final List<String> admits;
        final double weight;
        final double add;

        Effect(Capacity capacity, double offered, AdmissionOptions allowed) {
            this.capacity = capacity;
            Scenario later = after(CapacityUpgrade.of(scenario.network(), capacity, offered).applied(), allowed);
            admits = admittedIn(later).map(Chain::id).collect(Collectors.toList());
            weight = admittedIn(later).mapToDouble(Chain::weight).sum();
            double over = admits.isEmpty() ? 0
                    : capacity.used(later.network(), Admission.of(later)) - capacity.amount(scenario.network());
            add = over < 1e-7 ? 0 : new RoundNumbers(over).up(over);
        }

        WhatIfAnswer.Gain report(List<String> lines) {
            CapacityUpgrade upgrade = CapacityUpgrade.of(scenario.network(), capacity, add);
            lines.add("  " + upgrade.text() + ": admits " + WhatIfAnswer.chains(admits.size()) + " ("
                    + WhatIfAnswer.some(admits) + ")");
            return new AutoValue_WhatIfAnswer_Gain(upgrade, List.copyOf(admits), weight);
        }
    }
}
