package org.sovsfc.app.store;

import com.google.auto.value.AutoValue;
import java.util.List;
import org.sovsfc.app.network.TopologySnapshot;

/** The network and every stored chain at one moment. */
@AutoValue
public abstract class StateSnapshot {
    public abstract TopologySnapshot topology();

    /** By name. */
    public abstract List<StoredChain> chains();

    public static StateSnapshot of(TopologySnapshot topology, List<StoredChain> chains) {
        return new AutoValue_StateSnapshot(topology, List.copyOf(chains));
    }
}
