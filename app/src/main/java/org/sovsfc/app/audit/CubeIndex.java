package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sovsfc.app.audit.Cube.Field;

/**
 * Finds the items that overlap some headers without trying each: a tree that sorts the items' cubes by one field at
 * each level, where they are alike in which of its bits they fix.
 */
final class CubeIndex<T> {
    private static final int LEAF_SIZE = 8;
    private static final List<Cube> LEVELS = List.of(Field.TAGS, Field.ETH_TYPE, Field.PROTO, Field.DPORT, Field.DST,
            Field.DST_LOW, Field.ETH_DST, Field.SRC, Field.SRC_LOW, Field.ETH_SRC, Field.SPORT).stream()
            .map(Cube::bitsOf).collect(Collectors.toUnmodifiableList());

    private final List<T> items;
    private final List<Cube> cubes = new ArrayList<>();
    /** For each cube, the position of its item. */
    private final List<Integer> owners = new ArrayList<>();
    private final Node root;

    CubeIndex(List<T> items, Function<T, List<Cube>> cubesOf) {
        this.items = items;
        List<Integer> all = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            for (Cube cube : cubesOf.apply(items.get(i))) {
                all.add(cubes.size());
                cubes.add(cube);
                owners.add(i);
            }
        }
        root = new Node(all, 0);
    }

    /** The items that overlap one of the cubes, in the order in which they were given. */
    List<T> overlapping(List<Cube> wanted) {
        BitSet found = new BitSet();
        wanted.forEach(cube -> root.find(cube, found));
        return found.stream().mapToObj(items::get).collect(Collectors.toList());
    }

    private final class Node {
        private final List<Integer> members;
        private final int level;
        /** By the bits of this level's field that the members fix, and then by their values. Made at first need. */
        private Map<Cube, Map<Cube, Node>> children;

        Node(List<Integer> members, int level) {
            this.members = members;
            this.level = level;
        }

        void find(Cube wanted, BitSet found) {
            if (members.size() <= LEAF_SIZE || level == LEVELS.size()) {
                for (int member : members) {
                    if (cubes.get(member).overlaps(wanted)) {
                        found.set(owners.get(member));
                    }
                }
                return;
            }
            children().forEach((bits, byValue) -> {
                if (bits.bitsBeyond(wanted) == 0) {
                    Node child = byValue.get(wanted.only(bits));
                    if (child != null) {
                        child.find(wanted, found);
                    }
                } else {
                    byValue.forEach((value, child) -> {
                        if (value.overlaps(wanted)) {
                            child.find(wanted, found);
                        }
                    });
                }
            });
        }

        private Map<Cube, Map<Cube, Node>> children() {
            if (children == null) {
                Cube field = LEVELS.get(level);
                children = members.stream().collect(Collectors.groupingBy(member -> field.only(cubes.get(member)),
                        Collectors.groupingBy(member -> cubes.get(member).only(field), Collectors.collectingAndThen(
                                Collectors.toList(), alike -> new Node(alike, level + 1)))));
            }
            return children;
        }
    }
}
