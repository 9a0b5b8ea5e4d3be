package org.sovsfc.app.reconcile;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.steering.SwitchEntry;

/** The switches, as far as the reconciler needs them. */
public interface Fabric {
    /**
     * Adds entries of one kind to one switch, in any order. The answer, which may come on any thread or never, is those
     * that it refused; if there are any, nothing is known of the others.
     */
    void add(DeviceId device, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer);

    /** Removes entries in the same way. It may do nothing about an entry that was not added since ONOS started. */
    void remove(DeviceId device, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer);

    /**
     * Asks the switch itself which of the app's entries it has, whatever ONOS believes. The answer, which may come on
     * any thread or never, shows them as they were at some time after this call. None comes if it cannot be read.
     */
    void read(DeviceId device, Consumer<Collection<SwitchEntry>> answer);

    /** The same, but a large table may take a minute, so that it can be had without burdening the controller. */
    default void readRoutinely(DeviceId device, Consumer<Collection<SwitchEntry>> answer) {
        read(device, answer);
    }
}
