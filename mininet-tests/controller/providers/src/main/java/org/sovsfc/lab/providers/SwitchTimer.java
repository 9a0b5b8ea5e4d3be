package org.sovsfc.lab.providers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.onlab.util.SafeRecurringTask;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.openflow.controller.RoleState;
import org.projectfloodlight.openflow.protocol.OFPortStatus;

/** Repeats a task for each switch, timed from when it connected. A turn lapses if this node is not its master then. */
final class SwitchTimer implements OpenFlowSwitchListener {
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final Map<Dpid, Future<?>> running = new ConcurrentHashMap<>();
    private final OpenFlowController controller;
    private final long firstMs;
    private final Consumer<OpenFlowSwitch> task;
    private volatile long periodMs;

    private SwitchTimer(OpenFlowController controller, long firstMs, long periodMs, Consumer<OpenFlowSwitch> task) {
        this.controller = controller;
        this.firstMs = firstMs;
        this.periodMs = periodMs;
        this.task = task;
    }

    static SwitchTimer start(OpenFlowController controller, long firstMs, long periodMs,
            Consumer<OpenFlowSwitch> task) {
        SwitchTimer timer = new SwitchTimer(controller, firstMs, periodMs, task);
        controller.addListener(timer);
        controller.getSwitches().forEach(sw -> timer.switchAdded(sw.getDpid()));
        return timer;
    }

    void stop() {
        controller.removeListener(this);
        thread.shutdownNow();
    }

    /** The next turns come a whole period from now. */
    void setPeriod(long newMs) {
        if (newMs != periodMs) {
            periodMs = newMs;
            List.copyOf(running.keySet()).forEach(dpid -> schedule(dpid, newMs));
        }
    }

    @Override
    public void switchAdded(Dpid dpid) {
        schedule(dpid, firstMs);
    }

    private void schedule(Dpid dpid, long delayMs) {
        Runnable turn = () -> Optional.ofNullable(controller.getSwitch(dpid))
                .filter(sw -> sw.getRole() == RoleState.MASTER).ifPresent(task);
        cancel(running.put(dpid,
                thread.scheduleAtFixedRate(SafeRecurringTask.wrap(turn), delayMs, periodMs, TimeUnit.MILLISECONDS)));
    }

    @Override
    public void switchRemoved(Dpid dpid) {
        cancel(running.remove(dpid));
    }

    @Override
    public void switchChanged(Dpid dpid) {
        // Only connections set the time.
    }

    @Override
    public void portChanged(Dpid dpid, OFPortStatus status) {
        // Only connections set the time.
    }

    @Override
    public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
        // The role is read at each turn.
    }

    private static void cancel(Future<?> turns) {
        if (turns != null) {
            turns.cancel(false);
        }
    }
}
