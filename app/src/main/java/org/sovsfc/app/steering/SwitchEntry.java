package org.sovsfc.app.steering;

import java.util.Collection;
import java.util.Optional;
import org.onosproject.net.DeviceId;

/** Something that the app wants on a switch: a flow rule, or a group or meter that flow rules refer to. */
public interface SwitchEntry {
    /** An entry may refer to those of earlier kinds. So they are added in this order, and removed in the opposite. */
    enum Kind {
        METER, GROUP, FLOW
    }

    /** A value that stands for some entries of one kind. */
    interface Key {
    }

    Kind kind();

    DeviceId device();

    /** What a switch tells its entries apart by. */
    Key key();

    /** Whether one of the same key does the same. */
    boolean actsLike(SwitchEntry other);

    /** What entries compete for. Those of one slot are confirmed together. */
    default Key slot() {
        return key();
    }

    /** Whether it is left out while another one of its slot is wanted. */
    default boolean yieldsTo(SwitchEntry other) {
        return false;
    }

    /** Whether it is no chain's in particular. Of several such with one key, the first to be wanted stays. */
    default boolean isShared() {
        return true;
    }

    /** Whether it sends no packet anywhere by itself. */
    default boolean drops() {
        return false;
    }

    /** A harmless entry of the same key, beside the ones that are wanted in its slot. */
    default SwitchEntry standIn(Collection<SwitchEntry> wanted) {
        return this;
    }

    /** What a switch that refuses it may take instead. */
    default Optional<? extends SwitchEntry> coarser() {
        return Optional.empty();
    }
}
