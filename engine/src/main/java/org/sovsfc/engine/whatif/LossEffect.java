package org.sovsfc.engine.whatif;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.format.EmbeddingJson;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.AdmissionOptions;
import org.sovsfc.engine.online.Decision;
import org.sovsfc.engine.solve.SolverOptions;

/** Which chains would move or be suspended after a loss: the controller's own repair, run on paper. */
final class LossEffect {
    private final Scenario scenario;
    private final WhatIfAnswer answer = new WhatIfAnswer("lose");
    private final JsonArray moved = answer.list("moved");
    private final JsonArray suspended = answer.list("suspended");

    private LossEffect(Scenario scenario) {
        this.scenario = scenario;
    }

    static WhatIfAnswer answer(Scenario scenario, Loss loss, SolverOptions options) {
        return new LossEffect(scenario).repair(loss, options);
    }

    private WhatIfAnswer repair(Loss loss, SolverOptions options) {
        JsonObject lost = new JsonObject();
        lost.add("nodes", WhatIfAnswer.array(loss.nodes));
        lost.add("links", WhatIfAnswer.array(loss.links));
        lost.add("vnfs", WhatIfAnswer.array(loss.vnfs));
        answer.fields().add("lost", lost);

        Admission admission = Admission.of(scenario);
        Set<String> broken = admission.rebase(loss.rest()).keySet();
        List<Chain> wanted = scenario.chains().stream().filter(chain -> broken.contains(chain.id()))
                .sorted(Comparator.comparingDouble(chain -> -chain.weight())).collect(Collectors.toList());
        AdmissionOptions admissionOptions = AdmissionOptions.builder().solver(options).first(broken)
                .previous(scenario.embeddings()).build();
        Map<String, Embedding> placed = new HashMap<>(
                admission.admit(wanted, admissionOptions.toBuilder().freeCapacityOnly().build()).placed());
        wanted.stream().filter(chain -> placed.containsKey(chain.id()))
                .forEach(chain -> admission.book(chain, placed.get(chain.id())));
        wanted.removeIf(chain -> placed.containsKey(chain.id()));
        Decision decision = admission.admit(wanted, admissionOptions);
        placed.putAll(decision.placed());
        int unaffected = scenario.embeddings().size() - placed.size() - decision.rejected().size();
        answer.fields().addProperty("unaffected", unaffected);
        answer.say("Without " + String.join(", ", loss.names) + ", " + WhatIfAnswer.chains(placed.size())
                + " would move, " + decision.rejected().size() + " would be suspended and " + unaffected
                + " would be unaffected.");
        wanted.stream().filter(chain -> decision.rejected().containsKey(chain.id()))
                .forEach(chain -> suspend(chain, decision.rejected().get(chain.id()), loss));
        scenario.chains().stream().filter(chain -> placed.containsKey(chain.id()))
                .forEach(chain -> move(chain, placed.get(chain.id()), broken.contains(chain.id())));
        decision.solverFailure().ifPresent(failure -> answer.say("The solver failed, so this is greedy: " + failure));
        return answer;
    }

    private void suspend(Chain chain, Rejection rejection, Loss loss) {
        // The network after the loss no longer knows that switch's name.
        String detail = Stream.of(chain.from(), chain.to()).filter(loss.nodes::contains).findFirst()
                .map(end -> "it starts or ends at " + label(end)).orElse(rejection.detail());
        JsonObject json = new JsonObject();
        json.addProperty("id", chain.id());
        json.addProperty("reason", rejection.reason().name());
        json.addProperty("detail", detail);
        suspended.add(json);
        answer.say("  " + chain.id() + " would be suspended (" + rejection.reason() + "): " + detail);
    }

    private void move(Chain chain, Embedding after, boolean broken) {
        Embedding before = scenario.embeddings().get(chain.id());
        boolean keepsVnfs = before.vnfs().equals(after.vnfs());
        double beforeMs = before.latencyMs(scenario.network(), chain);
        double afterMs = after.latencyMs(scenario.network(), chain);
        JsonObject json = new JsonObject();
        json.addProperty("id", chain.id());
        json.addProperty("cause", broken ? "it uses what is lost" : "it makes room for another chain");
        json.addProperty("keepsVnfs", keepsVnfs);
        json.addProperty("latencyMsBefore", beforeMs);
        json.addProperty("latencyMs", afterMs);
        json.add("embedding", EmbeddingJson.write(after));
        moved.add(json);
        answer.say("  " + chain.id() + " would move" + (broken ? "" : " to make room")
                + (!keepsVnfs ? ", from " + String.join(", ", before.vnfs()) + " to " + String.join(", ", after.vnfs())
                : after.vnfs().isEmpty() ? "" : " and keep its VNFs")
                + "; " + Quantities.show(beforeMs) + " ms would become " + Quantities.show(afterMs) + " ms");
    }

    private String label(String node) {
        return scenario.network().nodes().get(node).label();
    }
}
