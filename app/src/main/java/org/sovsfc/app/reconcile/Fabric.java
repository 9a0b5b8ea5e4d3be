package org.sovsfc.app.reconcile;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.steering.Rule;

/** The switches, as far as the reconciler needs them. */
public interface Fabric {
    /**
     * Adds rules to one switch, in any order. The answer, which may come on any thread or never, is the rules that it
     * refused; if there are any, nothing is known of the others.
     */
    void add(DeviceId device, List<Rule> rules, Consumer<Collection<Rule>> answer);

    /** Removes rules in the same way. It may do nothing about a rule that was not added since ONOS started. */
    void remove(DeviceId device, List<Rule> rules, Consumer<Collection<Rule>> answer);

    /**
     * Asks the switch itself which of the app's rules it has, whatever ONOS believes. The answer, which may come on any
     * thread or never, shows the table as it was at some time after this call. None comes if the switch cannot be read.
     */
    void read(DeviceId device, Consumer<Collection<Rule>> answer);
}
