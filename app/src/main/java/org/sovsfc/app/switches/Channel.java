package org.sovsfc.app.switches;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.onosproject.net.DeviceId;

/** This node's OpenFlow connections. It shows no type of ONOS's OpenFlow app, which may be absent. */
public interface Channel extends AutoCloseable {
    /** The callbacks come on ONOS's threads, and must not block. */
    interface Listener {
        /** A switch has connected, or this node's role at one has changed. */
        void changed();

        /** A switch has listed its rules, for whoever asked. */
        void listed(Connection connection, ListedRules table);
    }

    Optional<Connection> connection(DeviceId device);

    /** The connections to the switches of which this node is the master. */
    List<Connection> mastered();

    /**
     * Has each mastered switch list its ports again if ONOS takes one for down that is up. ONOS asks once for each new
     * master, and loses the answer if the cluster's store is away just then. It would never find those links again.
     */
    void refreshPorts(Function<DeviceId, Set<Long>> upInOnos);

    /** Reads what {@link ListedRules#toBytes} wrote on another node. */
    ListedRules table(DeviceId device, byte[] bytes);

    @Override
    void close();
}
