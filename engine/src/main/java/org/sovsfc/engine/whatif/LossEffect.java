package org.sovsfc.engine.whatif;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.AdmissionOptions;
import org.sovsfc.engine.online.Decision;
import org.sovsfc.engine.solve.SolverOptions;

/** Which chains would move or be suspended after a loss: the controller's own repair, run on paper. */
final class LossEffect {
    private final Scenario scenario;
    private final List<String> lines = new ArrayList<>();
    private final List<WhatIfAnswer.Move> moved = new ArrayList<>();
    private final Map<String, Rejection> suspended = new LinkedHashMap<>();

    private LossEffect(Scenario scenario) {
        this.scenario = scenario;
    }

    static WhatIfAnswer answer(Scenario scenario, Loss loss, SolverOptions options) {
        return new LossEffect(scenario).repair(loss, options);
    }

    private WhatIfAnswer repair(Loss loss, SolverOptions options) {
        Admission admission = Admission.of(scenario);
        Set<String> broken = admission.rebase(loss.rest()).keySet();
        List<Chain> wanted = scenario.chains().stream().filter(chain -> broken.contains(chain.id()))
                .sorted(Comparator.comparingDouble(chain -> -chain.weight())).collect(Collectors.toList());
        AdmissionOptions admissionOptions = AdmissionOptions.builder().solver(options).first(broken)
                .previous(scenario.embeddings()).build();
        Map<String, Embedding> placed = new HashMap<>(
                admission.admit(wanted, admissionOptions.toBuilder().freeCapacityOnly().build()).placed());
        scenario.chains().stream().filter(chain -> placed.containsKey(chain.id()))
                .forEach(chain -> admission.book(chain, placed.get(chain.id())));
        wanted.removeIf(chain -> placed.containsKey(chain.id()));
        Decision decision = admission.admit(wanted, admissionOptions);
        placed.putAll(decision.placed());
        List<String> keptPath = placed.keySet().stream().filter(id -> placed.get(id).withDetours(List.of())
                .equals(scenario.embeddings().get(id).withDetours(List.of()))).collect(Collectors.toList());
        Map<String, Embedding> after = new HashMap<>(placed);
        keptPath.forEach(placed::remove);
        int unaffected = scenario.embeddings().size() - placed.size() - decision.rejected().size();
        lines.add("Without " + String.join(", ", loss.names) + ", " + WhatIfAnswer.chains(placed.size())
                + " would move, " + decision.rejected().size() + " would be suspended and " + unaffected
                + " would be unaffected.");
        wanted.stream().filter(chain -> decision.rejected().containsKey(chain.id()))
                .forEach(chain -> suspend(chain, decision.rejected().get(chain.id()), loss));
        scenario.chains().stream().filter(chain -> placed.containsKey(chain.id()))
                .forEach(chain -> move(chain, placed.get(chain.id()), broken.contains(chain.id())));
        scenario.chains().stream().filter(chain -> chain.protection() != Protection.NONE
                && after.containsKey(chain.id())).forEach(chain -> protection(chain, after.get(chain.id()), loss));
        decision.solverFailure().ifPresent(failure -> lines.add("The solver failed, so this is greedy: " + failure));
        return new AutoValue_WhatIfAnswer_Impact(WhatIf.Kind.LOSE, List.copyOf(lines), List.copyOf(moved),
                Collections.unmodifiableMap(suspended), List.copyOf(loss.nodes), List.copyOf(loss.links),
                List.copyOf(loss.vnfs), unaffected);
    }

    private void suspend(Chain chain, Rejection rejection, Loss loss) {
        // The network after the loss no longer knows that switch's name.
        String detail = Stream.of(chain.from(), chain.to()).filter(loss.nodes::contains).findFirst()
                .map(end -> "it starts or ends at " + label(end)).orElse(rejection.detail());
        suspended.put(chain.id(), Rejection.of(rejection.reason(), detail));
        lines.add("  " + chain.id() + " would be suspended (" + rejection.reason() + "): " + detail);
    }

    private void move(Chain chain, Embedding after, boolean broken) {
        Embedding before = scenario.embeddings().get(chain.id());
        boolean keepsVnfs = before.allVnfs().equals(after.allVnfs());
        double beforeMs = before.latencyMs(scenario.network(), chain);
        double afterMs = after.latencyMs(scenario.network(), chain);
        moved.add(new AutoValue_WhatIfAnswer_Move(chain.id(), broken ? "it uses what is lost"
                : "it makes room for another chain", keepsVnfs, beforeMs, afterMs, after));
        lines.add("  " + chain.id() + " would move" + (broken ? "" : " to make room")
                + (!keepsVnfs ? ", from " + String.join(", ", before.allVnfs()) + " to "
                        + String.join(", ", after.allVnfs())
                : after.vnfs().isEmpty() ? "" : " and keep its VNFs")
                + "; " + Quantities.show(beforeMs) + " ms would become " + Quantities.show(afterMs) + " ms");
    }

    private void protection(Chain chain, Embedding after, Loss loss) {
        Embedding before = scenario.embeddings().get(chain.id());
        if (before.links().stream().flatMap(List::stream).anyMatch(loss.links::contains)
                && Collections.disjoint(before.vnfs(), loss.vnfs)
                && before.walk(loss.links::contains, false).isPresent()) {
            lines.add("  " + chain.id() + " would be carried by its standby until then");
        }
        List<String> uncovered = after.uncovered(chain).stream().map(scenario.network().links()::get)
                .map(scenario.network()::label).collect(Collectors.toList());
        if (!uncovered.isEmpty()) {
            lines.add("  " + chain.id() + " would have no standby for " + WhatIfAnswer.some(uncovered));
        }
    }

    private String label(String node) {
        return scenario.network().nodes().get(node).label();
    }
}
