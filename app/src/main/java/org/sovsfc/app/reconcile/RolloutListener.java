package org.sovsfc.app.reconcile;

import java.util.Set;
import org.onosproject.net.DeviceId;

/** What the reconciler reports, on its own thread. Desired rules are the very object that it was given. */
public interface RolloutListener {
    /** The switches have confirmed everything that is desired, or no longer have. */
    void confirmed(DesiredRules desired, boolean confirmed);

    /** A switch refused a rule that the desired route needs, or did not answer. */
    void failed(DesiredRules desired, DeviceId device, String how);

    /** No switch has a rule that sends traffic into a leaving route. */
    void closed(DesiredRules desired, int serial);

    /** A leaving route is off the switches, so its tags are free. */
    void retired(String id, int serial);

    /**
     * A switch's own table lacks fences that these chains had there, and those of no other chain.
     *
     * @param wholeMs when its table was last seen to lack none; 0 if not since this node took over
     */
    void unfenced(DeviceId device, Set<String> ids, long wholeMs);

    /** Nothing is left of a withdrawing chain. */
    void gone(DesiredRules desired);
}
