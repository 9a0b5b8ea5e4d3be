package org.sovsfc.engine.routing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.PortRange;
import org.sovsfc.engine.traffic.Prefix;

/**
 * Finds the items whose flows may overlap a given one, without looking at the others. Each header field is cut down
 * to the bits that all its values share, and the fields are nested: destination, source, then their ports.
 */
final class FlowIndex<T> {
    private static final int FIELDS = 4;

    private final NavigableMap<String, FlowIndex<T>> children = new TreeMap<>();
    private final List<T> items = new ArrayList<>(0);

    void add(Flow flow, T item) {
        FlowIndex<T> level = this;
        for (String field : fields(flow)) {
            level = level.children.computeIfAbsent(field, bits -> new FlowIndex<>());
        }
        level.items.add(item);
    }

    void remove(Flow flow, T item) {
        remove(fields(flow), 0, item);
    }

    private void remove(List<String> fields, int depth, T item) {
        if (depth == FIELDS) {
            items.remove(item);
            return;
        }
        FlowIndex<T> child = children.get(fields.get(depth));
        child.remove(fields, depth + 1, item);
        if (child.isEmpty()) {
            children.remove(fields.get(depth));
        }
    }

    FlowIndex<T> copy() {
        FlowIndex<T> copy = new FlowIndex<>();
        children.forEach((bits, child) -> copy.children.put(bits, child.copy()));
        copy.items.addAll(items);
        return copy;
    }

    private boolean isEmpty() {
        return children.isEmpty() && items.isEmpty();
    }

    /** Adds every item that overlaps the flow, and perhaps a few more. */
    void collect(Flow flow, Set<T> found) {
        if (!isEmpty()) {
            collect(fields(flow), 0, found);
        }
    }

    private void collect(List<String> fields, int depth, Set<T> found) {
        if (depth == FIELDS) {
            found.addAll(items);
            return;
        }
        String bits = fields.get(depth);
        children.subMap(bits, bits + '2').values().forEach(narrower -> narrower.collect(fields, depth + 1, found));
        // A key that sorts before these bits is either a prefix of them, or shows how long the next one can be.
        String key = children.lowerKey(bits);
        while (key != null) {
            int shared = Arrays.mismatch(key.toCharArray(), bits.toCharArray());
            if (shared == key.length()) {
                children.get(key).collect(fields, depth + 1, found);
            }
            key = shared == key.length() ? children.lowerKey(key) : children.floorKey(bits.substring(0, shared));
        }
    }

    private static List<String> fields(Flow flow) {
        return List.of(bits(flow.dst()), bits(flow.src()), bits(flow.dport()), bits(flow.sport()));
    }

    private static String bits(Prefix prefix) {
        String all = new BigInteger(1, prefix.address()).setBit(prefix.address().length * Byte.SIZE).toString(2);
        return (prefix.ipv6() ? "1" : "0") + all.substring(1, 1 + prefix.length());
    }

    private static String bits(PortRange ports) {
        int shared = Integer.numberOfLeadingZeros(ports.first() ^ ports.last()) - Short.SIZE;
        return Integer.toBinaryString(ports.first() | 1 << Short.SIZE).substring(1, 1 + shared);
    }
}
