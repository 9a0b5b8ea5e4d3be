package org.sovsfc.app.reconcile;

import java.util.Set;
import org.onosproject.net.DeviceId;

/** What the reconciler reports, on its own thread. An intent is the very object that it was given. */
public interface RolloutListener {
    /** The switches have confirmed everything that the intent asks, or no longer have. */
    void confirmed(DesiredRules intent, boolean confirmed);

    /** A switch refused a rule that the intent's route needs, or did not answer. */
    void failed(DesiredRules intent, DeviceId device, String how);

    /** No switch has a rule that sends traffic into a leaving route. */
    void closed(DesiredRules intent, int serial);

    /** A leaving route is off the switches, so its tags are free. */
    void retired(String id, int serial);

    /**
     * A switch's own table lacks fences that these chains had there, and those of no other chain.
     *
     * @param wholeMs when its table was last seen to lack none; 0 if not since this node took over
     */
    void unfenced(DeviceId device, Set<String> ids, long wholeMs);

    /** Nothing is left of a withdrawing chain. */
    void gone(DesiredRules intent);
}
