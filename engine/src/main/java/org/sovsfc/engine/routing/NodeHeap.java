package org.sovsfc.engine.routing;

import java.util.Arrays;

/** A binary heap of nodes by distance, without boxing. A node may be in it twice; the caller skips the stale entry. */
final class NodeHeap {
    private double[] keys = new double[64];
    private int[] items = new int[64];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    double leastKey() {
        return keys[0];
    }

    void push(double key, int item) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            items = Arrays.copyOf(items, 2 * size);
        }
        int at = size++;
        for (int parent = (at - 1) / 2; at > 0 && keys[parent] > key; parent = (at - 1) / 2) {
            keys[at] = keys[parent];
            items[at] = items[parent];
            at = parent;
        }
        keys[at] = key;
        items[at] = item;
    }

    int pop() {
        int least = items[0];
        double key = keys[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && keys[child + 1] < keys[child]) {
                child++;
            }
            if (keys[child] >= key) {
                break;
            }
            keys[at] = keys[child];
            items[at] = items[child];
            at = child;
        }
        keys[at] = key;
        items[at] = items[size];
        return least;
    }
}
