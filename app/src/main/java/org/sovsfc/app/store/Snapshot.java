package org.sovsfc.app.store;

import com.google.auto.value.AutoValue;
import java.util.List;
import org.sovsfc.app.network.Site;

/** The network and every stored chain at one moment. */
@AutoValue
public abstract class Snapshot {
    public abstract Site site();

    /** By name. */
    public abstract List<StoredChain> chains();

    public static Snapshot of(Site site, List<StoredChain> chains) {
        return new AutoValue_Snapshot(site, List.copyOf(chains));
    }
}
