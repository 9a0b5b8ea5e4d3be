package org.sovsfc.engine.solve;

import java.util.Map;
import org.sovsfc.engine.routing.Candidate;

/** The answer to a {@link Problem}. */
public final class Outcome {
    private final Map<String, Candidate> chosen;
    private final double upperBound;
    private final double[] prices;

    Outcome(Map<String, Candidate> chosen, double upperBound, double[] prices) {
        this.chosen = chosen;
        this.upperBound = upperBound;
        this.prices = prices;
    }

    /** By chain id; a chain that is not admitted is absent. */
    public Map<String, Candidate> chosen() {
        return chosen;
    }

    /** Bounds the admitted weight of the problem's chains over all embeddings. */
    public double upperBound() {
        return upperBound;
    }

    /** By resource, the weight that one more unit would admit in the relaxation; all zero if every chain fits. */
    public double[] prices() {
        return prices.clone();
    }
}
