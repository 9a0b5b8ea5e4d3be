package org.sovsfc.engine.solve.adaptive;

import java.util.Map;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;

/** The answer to a {@link EmbeddingProblem}. */
public final class AdaptiveSolution {
    private final Map<String, Candidate> chosen;
    private final double upperBound;

    AdaptiveSolution(Map<String, Candidate> chosen, double upperBound) {
        this.chosen = chosen;
        this.upperBound = upperBound;
    }

    /** By chain id; a chain that is not admitted is absent. */
    public Map<String, Candidate> chosen() {
        return chosen;
    }

    /** Bounds the admitted weight of the problem's chains over all embeddings. */
    public double upperBound() {
        return upperBound;
    }
}
