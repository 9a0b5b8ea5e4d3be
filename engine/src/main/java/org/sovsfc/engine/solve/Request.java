package org.sovsfc.engine.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;

/** One chain of a problem, with the candidates known for it: the paper's omega. */
final class Request {
    final int index;
    final Demand demand;
    final double weight;
    /** The CPU units of all its stages. */
    final double cpu;
    /** Where it runs now, or null. */
    final Candidate current;
    final boolean required;
    /** Only ever grows during a solve. */
    final List<Candidate> candidates = new ArrayList<>();
    private final Map<Candidate, Candidate> known = new HashMap<>();

    Request(int index, Demand demand, Candidate current, boolean required) {
        this.index = index;
        this.demand = demand;
        this.current = current == null ? null : remember(current);
        this.required = required;
        weight = demand.chain().weight();
        cpu = IntStream.range(0, demand.stages()).mapToDouble(demand::cpu).sum();
    }

    /** Adds the candidate unless an equal one is known, and returns the one that is kept. */
    Candidate remember(Candidate candidate) {
        Candidate kept = known.putIfAbsent(candidate, candidate);
        if (kept != null) {
            return kept;
        }
        candidates.add(candidate);
        return candidate;
    }

    /** Whether taking this remembered candidate is a move. To be dropped is none. */
    boolean movesTo(Candidate candidate) {
        return current != null && candidate != null && candidate != current;
    }

    /** No way without a loop in a segment costs more. */
    double mostCost() {
        return demand.rateMbps() * (demand.stages() + 1) * demand.graph().totalCost();
    }
}
