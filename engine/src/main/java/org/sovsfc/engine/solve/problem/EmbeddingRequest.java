package org.sovsfc.engine.solve.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;

/** One chain of a problem, with the candidates known for it: the paper's omega. */
public final class EmbeddingRequest {
    private final int index;
    private final Demand demand;
    private final double weight;
    private final double cpu;
    private final Candidate current;
    private final boolean required;
    private final List<Candidate> candidates = new ArrayList<>();
    private final Map<Candidate, Candidate> known = new HashMap<>();

    EmbeddingRequest(int index, Demand demand, Candidate current, boolean required) {
        this.index = index;
        this.demand = demand;
        this.current = current == null ? null : remember(current);
        this.required = required;
        weight = demand.chain().weight();
        cpu = IntStream.range(0, demand.stages()).mapToDouble(demand::cpu).sum();
    }

    public int index() {
        return index;
    }

    public Demand demand() {
        return demand;
    }

    public double weight() {
        return weight;
    }

    /** The CPU units of all its stages. */
    public double cpu() {
        return cpu;
    }

    /** Where it runs now, or null. */
    public Candidate current() {
        return current;
    }

    public boolean required() {
        return required;
    }

    /** Only ever grows during a solve. */
    public List<Candidate> candidates() {
        return candidates;
    }

    /** Adds the candidate unless an equal one is known, and returns the one that is kept. */
    public Candidate remember(Candidate candidate) {
        Candidate kept = known.putIfAbsent(candidate, candidate);
        if (kept != null) {
            return kept;
        }
        candidates.add(candidate);
        return candidate;
    }

    /** Whether taking this remembered candidate is a move. To be dropped is none. */
    public boolean movesTo(Candidate candidate) {
        return current != null && candidate != null && candidate != current;
    }

    /** No way without a loop in a segment costs more. */
    public double mostCost() {
        return demand.rateMbps() * (demand.stages() + 1) * demand.graph().totalCost();
    }
}
