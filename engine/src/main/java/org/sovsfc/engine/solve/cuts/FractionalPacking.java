package org.sovsfc.engine.solve.cuts;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * How many bins some fractions of items need, if a bin may itself be taken in part: Gilmore and Gomory's linear
 * program. Its prices are the scores under which the fractions exceed one bin by the most. The programs have a few
 * dozen rows and come by the thousand, so a call to a back end would take longer than this simplex method does.
 */
final class FractionalPacking {
    private static final double NOISE = 1e-7;
    private static final int PIVOTS_PER_ITEM = 8;

    private final int[] size;

    private final int capacity;
    /** The basis: its inverse, and by column its value and whether it is a packing or an item's surplus. */
    private final double[][] inverse;
    private final double[] value;
    private final boolean[] packing;

    /** By item: its size, and how much of it there is. No bin holds an item twice. */
    FractionalPacking(int[] size, double[] amount, int capacity) {
        this.size = size;

        this.capacity = capacity;
        inverse = new double[size.length][size.length];
        value = amount.clone();
        packing = new boolean[size.length];
        for (int i = 0; i < size.length; i++) {
            inverse[i][i] = 1;
            packing[i] = true;
        }
    }

    /** By item, scores that a bin keeps to one. None if so many bins hold the items, or the search takes too long. */
    Optional<double[]> scoresAbove(double bins) {
        for (int pivot = 0; pivot < PIVOTS_PER_ITEM * size.length; pivot++) {
            double[] scores = new double[size.length];
            double needed = 0;
            for (int row = 0; row < size.length; row++) {
                for (int i = 0; i < size.length && packing[row]; i++) {
                    scores[i] += inverse[row][i];
                }
                needed += packing[row] ? value[row] : 0;
            }
            if (needed <= bins) {
                break;
            }
            double[] column = new double[size.length];
            OptionalInt negative = IntStream.range(0, size.length).filter(i -> scores[i] < -NOISE).findFirst();
            if (negative.isPresent()) {
                column[negative.getAsInt()] = -1;
            } else if (pack(scores, column) <= 1 + NOISE) {
                return Optional.of(scores);
            }
            if (!enter(column, negative.isEmpty())) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Counts the items of the best packing, and returns its score. */
    private double pack(double[] scores, double[] count) {
        Knapsack bin = new Knapsack(capacity);
        boolean[][] taken = new boolean[size.length][];
        for (int i = 0; i < size.length; i++) {
            taken[i] = scores[i] > NOISE ? bin.add(size[i], scores[i]) : null;
        }
        for (int i = size.length - 1, room = capacity; i >= 0; i--) {
            if (taken[i] != null && taken[i][room]) {
                count[i] = 1;
                room -= size[i];
            }
        }
        return bin.most(capacity);
    }

    private boolean enter(double[] column, boolean isPacking) {
        double[] direction = new double[size.length];
        int leaving = -1;
        for (int row = 0; row < size.length; row++) {
            for (int i = 0; i < size.length; i++) {
                direction[row] += inverse[row][i] * column[i];
            }
            if (direction[row] > NOISE
                    && (leaving < 0 || value[row] / direction[row] < value[leaving] / direction[leaving])) {
                leaving = row;
            }
        }
        if (leaving < 0) {
            return false;
        }
        value[leaving] /= direction[leaving];
        for (int i = 0; i < size.length; i++) {
            inverse[leaving][i] /= direction[leaving];
        }
        for (int row = 0; row < size.length; row++) {
            if (row != leaving && direction[row] != 0) {
                value[row] = Math.max(0, value[row] - direction[row] * value[leaving]);
                for (int i = 0; i < size.length; i++) {
                    inverse[row][i] -= direction[row] * inverse[leaving][i];
                }
            }
        }
        packing[leaving] = isPacking;
        return true;
    }
}
