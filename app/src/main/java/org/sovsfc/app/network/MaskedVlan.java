package org.sovsfc.app.network;

import com.google.auto.value.AutoValue;
import org.onosproject.net.flow.criteria.Criterion;

/** A match on a block of VLAN ids. OpenFlow has it; ONOS can neither write nor read it. */
@AutoValue
public abstract class MaskedVlan implements Criterion {
    public abstract int id();

    /** The bits of the 12 that count. */
    public abstract int mask();

    public static MaskedVlan of(int id, int mask) {
        return new AutoValue_MaskedVlan(id & mask, mask);
    }

    @Override
    public Type type() {
        return Type.VLAN_VID;
    }

    /** Whether it takes a frame that has this tag outermost. It takes no untagged frame. */
    public boolean matches(int tag) {
        return (tag & mask()) == id();
    }
}
