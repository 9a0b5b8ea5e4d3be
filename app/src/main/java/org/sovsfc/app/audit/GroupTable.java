package org.sovsfc.app.audit;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.sovsfc.app.switches.Fingerprints;
import org.sovsfc.app.switches.ListedGroup;

/** One switch's groups. */
final class GroupTable {
    /** Groups may name groups. Deeper than this they are taken for a loop. */
    static final int DEEPEST = 8;

    private final Map<Integer, ListedGroup> byId;
    private final Map<Integer, Long> fingerprints = new HashMap<>();

    GroupTable(List<ListedGroup> groups) {
        byId = groups.stream().collect(Collectors.toMap(ListedGroup::id, group -> group, (one, again) -> again));
    }

    static IntStream named(List<Instruction> actions) {
        return actions.stream().filter(action -> action.type() == Instruction.Type.GROUP)
                .mapToInt(action -> ((Instructions.GroupInstruction) action).groupId().id());
    }

    Optional<ListedGroup> get(int id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** Stands for all that the groups with these ids do. */
    long fingerprint(IntStream ids) {
        return ids.mapToLong(id -> fingerprints.computeIfAbsent(id, this::fingerprint)).sum();
    }

    private long fingerprint(int id) {
        Set<Integer> reached = new LinkedHashSet<>(List.of(id));
        for (int depth = 0, known = 0; depth < DEEPEST && known < reached.size(); depth++) {
            known = reached.size();
            List.copyOf(reached).forEach(each -> get(each).ifPresent(group -> group.buckets()
                    .forEach(bucket -> named(bucket.actions()).forEach(reached::add))));
        }
        return Fingerprints.of(ByteBuffer.wrap(reached.stream().map(each -> each + "=" + get(each))
                .collect(Collectors.joining()).getBytes(StandardCharsets.UTF_8)));
    }
}
