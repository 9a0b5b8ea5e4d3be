package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.List;

/**
 * The standby way round one link of a path, for one direction of travel. The switch before the dead link takes it, and
 * from its last node on the packet follows the path again, later detours included.
 *
 * <p>It stays within its segment and keeps that segment's zone rule. It may turn back over links that the packet has
 * passed. It avoids the covered link and every link that shares a risk with it, and never arrives at its last node by
 * the link that the path leaves on.
 */
@AutoValue
public abstract class Detour {
    public abstract int segment();

    /** The index of the covered link among the segment's links. */
    public abstract int position();

    /** Whether it carries the replies of a symmetric chain, which pass the segment backwards. */
    public abstract boolean replies();

    /** The node ids in the direction of travel, both ends included. */
    public abstract List<String> nodes();

    public abstract List<String> links();

    /** The index of its last node among the segment's nodes, beyond the covered link in the direction of travel. */
    public abstract int rejoin();

    public static Detour of(int segment, int position, boolean replies, List<String> nodes, List<String> links,
                            int rejoin) {
        return new AutoValue_Detour(segment, position, replies, List.copyOf(nodes), List.copyOf(links), rejoin);
    }

    /** The index of its first node among the segment's nodes. */
    public int start() {
        return replies() ? position() + 1 : position();
    }
}
