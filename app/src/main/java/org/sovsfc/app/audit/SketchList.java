package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Items with their sketches, laid out so that thousands are tried in microseconds. Answers keep the items' order. */
final class SketchList<T> {
    private final List<T> owners = new ArrayList<>();
    private long[] sketches = new long[16];

    void add(T item, long... itsSketches) {
        for (long sketch : itsSketches) {
            if (owners.size() == sketches.length) {
                sketches = Arrays.copyOf(sketches, 2 * sketches.length);
            }
            sketches[owners.size()] = sketch;
            owners.add(item);
        }
    }

    List<T> overlapping(long... cover) {
        List<T> found = new ArrayList<>();
        for (int i = 0, size = owners.size(); i < size; i++) {
            if (Sketch.overlaps(cover, sketches[i])) {
                addOnce(found, owners.get(i));
            }
        }
        return found;
    }

    List<T> containing(long sketch) {
        List<T> found = new ArrayList<>();
        for (int i = 0, size = owners.size(); i < size; i++) {
            if (Sketch.contains(sketches[i], sketch)) {
                addOnce(found, owners.get(i));
            }
        }
        return found;
    }

    private void addOnce(List<T> found, T item) {
        if (found.isEmpty() || found.get(found.size() - 1) != item) {
            found.add(item);
        }
    }
}
