package org.sovsfc.engine.solve.cuts;

/** The most value that items of whole sizes have within each capacity. */
final class Knapsack {
    private final double[] most;

    Knapsack(int capacity) {
        most = new double[capacity + 1];
    }

    double most(int capacity) {
        return most[capacity];
    }

    /** Adds an item, and returns by capacity whether the best packing now holds it. */
    boolean[] add(int size, double value) {
        boolean[] taken = new boolean[most.length];
        for (int room = most.length - 1; room >= size; room--) {
            if (most[room - size] + value > most[room]) {
                most[room] = most[room - size] + value;
                taken[room] = true;
            }
        }
        return taken;
    }

    /** Adds any number of items of one size, with the highest whole value that takes no packing over the limit. */
    int lift(int size, int limit) {
        int capacity = most.length - 1;
        int value = limit;
        for (int times = 1; times * size <= capacity && value > 0; times++) {
            value = Math.min(value, (int) (limit - most[capacity - times * size]) / times);
        }
        for (int room = size; room <= capacity && value > 0; room++) {
            most[room] = Math.max(most[room], most[room - size] + value);
        }
        return value;
    }
}
