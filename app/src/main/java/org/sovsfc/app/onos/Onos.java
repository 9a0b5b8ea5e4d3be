package org.sovsfc.app.onos;

import com.google.auto.value.AutoValue;
import org.sovsfc.app.store.SharedMap;

/** ONOS as the app sees it. */
@AutoValue
public abstract class Onos {
    public abstract OnosTopology topology();

    public abstract OnosFabric fabric();

    public abstract OnosSwitches switches();

    public abstract OnosSettings settings();

    public abstract OnosInventory inventory();

    public abstract OnosPackets packets();

    public abstract OnosCluster cluster();

    public abstract SharedMap store();

    public static Onos of(OnosTopology topology, OnosFabric fabric, OnosSwitches switches, OnosSettings settings,
                          OnosInventory inventory, OnosPackets packets, OnosCluster cluster, SharedMap store) {
        return new AutoValue_Onos(topology, fabric, switches, settings, inventory, packets, cluster, store);
    }
}
