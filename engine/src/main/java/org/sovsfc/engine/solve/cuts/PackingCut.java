package org.sovsfc.engine.solve.cuts;

import java.util.Map;

/**
 * Gives each use of one link or pool a score, such that no uses that fit there together score more than one. Uses are
 * numbered as {@link PackingCuts#firstUse} says.
 */
public final class PackingCut {
    /** Scores are whole multiples of its inverse, so that no rounding can make a cut wrong. */
    static final int SCALE = 27_720;

    private final int resource;
    private final short[] scores;
    private final Map<Integer, Double> bonuses;

    PackingCut(int resource, short[] scores, Map<Integer, Double> bonuses) {
        this.resource = resource;
        this.scores = scores;
        this.bonuses = bonuses;
    }

    public int resource() {
        return resource;
    }

    /** For making the use so many times, and at least once. */
    public double score(int use, int times) {
        return (double) times * scores[use] / SCALE + bonuses.getOrDefault(use, 0.0);
    }

    /** By use of an arc, what its first time scores more than any other. */
    public Map<Integer, Double> bonuses() {
        return bonuses;
    }

    /** Adds the price of the scores, but for the bonuses, to a list of prices by use, which is made if it is null. */
    public double[] charge(double price, double[] perUse) {
        double[] sums = perUse == null ? new double[scores.length] : perUse;
        for (int use = 0; use < scores.length; use++) {
            sums[use] += price / SCALE * scores[use];
        }
        return sums;
    }
}
