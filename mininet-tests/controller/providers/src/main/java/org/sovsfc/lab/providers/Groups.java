package org.sovsfc.lab.providers;

import static org.sovsfc.lab.providers.FlowMods.OF;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.onosproject.net.DeviceId;
import org.onosproject.net.group.GroupOperation;
import org.onosproject.net.group.GroupOperations;
import org.onosproject.net.group.GroupProvider;
import org.onosproject.net.group.GroupProviderRegistry;
import org.onosproject.net.group.GroupProviderService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowEventListener;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsReply;
import org.projectfloodlight.openflow.protocol.OFGroupStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.errormsg.OFGroupModFailedErrorMsg;
import org.projectfloodlight.openflow.types.OFGroup;

/** Writes groups to the switches. Nothing but the next poll confirms one. */
@Component(immediate = true, service = {})
public final class Groups extends AbstractProvider implements GroupProvider, OpenFlowEventListener {
    private static final long FIRST_POLL_MS = 1000;
    private static final long POLL_MS = 10_000;

    @Reference
    private GroupProviderRegistry registry;
    @Reference
    private OpenFlowController controller;

    private final Cache<Long, GroupOperation> sent =
            CacheBuilder.newBuilder().expireAfterWrite(POLL_MS, TimeUnit.MILLISECONDS).build();
    private final Map<Dpid, OFGroupStatsReply> counters = new ConcurrentHashMap<>();
    private GroupProviderService core;
    private SwitchTimer timer;

    public Groups() {
        super(Ids.OPENFLOW);
    }

    @Activate
    void activate() {
        core = registry.register(this);
        controller.addEventListener(this);
        timer = SwitchTimer.start(controller, FIRST_POLL_MS, POLL_MS,
                sw -> sw.sendMsg(OF.buildGroupStatsRequest().setXid(Ids.nextXid()).setGroup(OFGroup.ALL).build()));
    }

    @Deactivate
    void deactivate() {
        timer.stop();
        controller.removeEventListener(this);
        registry.unregister(this);
    }

    @Override
    public void performGroupOperation(DeviceId device, GroupOperations operations) {
        connected(Ids.dpid(device)).ifPresent(sw -> operations.operations().forEach(operation -> {
            long xid = Ids.nextXid();
            sent.put(xid, operation);
            sw.sendMsg(GroupMods.encode(operation, xid));
        }));
    }

    /** A poll asks for the counters and, once it has them, for the buckets. */
    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        DeviceId device = Ids.device(dpid);
        if (message instanceof OFGroupStatsReply) {
            counters.put(dpid, (OFGroupStatsReply) message);
            connected(dpid).ifPresent(sw -> sw.sendMsg(OF.buildGroupDescStatsRequest().setXid(Ids.nextXid()).build()));
        } else if (message instanceof OFGroupDescStatsReply) {
            Optional.ofNullable(counters.remove(dpid)).ifPresent(counted ->
                    core.pushGroupMetrics(device, GroupMods.decode(device, (OFGroupDescStatsReply) message, counted)));
        } else if (message instanceof OFGroupModFailedErrorMsg) {
            Optional.ofNullable(sent.getIfPresent(message.getXid())).ifPresent(operation ->
                    core.groupOperationFailed(device, GroupMods.failed(operation, (OFGroupModFailedErrorMsg) message)));
        }
    }

    private Optional<OpenFlowSwitch> connected(Dpid dpid) {
        return Optional.ofNullable(controller.getSwitch(dpid));
    }
}
