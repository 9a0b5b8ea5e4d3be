package org.sovsfc.lab.providers;

import static org.sovsfc.lab.providers.FlowMods.OF;

import com.google.common.base.Enums;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterFailReason;
import org.onosproject.net.meter.MeterOperation;
import org.onosproject.net.meter.MeterOperations;
import org.onosproject.net.meter.MeterProvider;
import org.onosproject.net.meter.MeterProviderRegistry;
import org.onosproject.net.meter.MeterProviderService;
import org.onosproject.net.meter.MeterState;
import org.onosproject.net.meter.MeterStore;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowEventListener;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFMeterStats;
import org.projectfloodlight.openflow.protocol.OFMeterStatsReply;
import org.projectfloodlight.openflow.protocol.errormsg.OFMeterModFailedErrorMsg;

/**
 * Writes meters to the switches. Nothing but the next poll confirms one.
 *
 * <p>The core cannot take a poll's result: it calls {@code updateMeterState} by its 2.5.1 signature, which the 2.4.0
 * store lacks. So this class compares switch and store itself, and calls the older method by reflection.
 */
@Component(immediate = true, service = {})
public final class Meters extends AbstractProvider implements MeterProvider, OpenFlowEventListener {
    private static final long FIRST_POLL_MS = 1000;
    private static final long POLL_MS = 10_000;
    private static final long ALL_METERS = 0xffffffffL;

    @Reference
    private MeterProviderRegistry registry;
    @Reference
    private MeterStore store;
    @Reference
    private OpenFlowController controller;

    private final Cache<Long, MeterOperation> sent =
            CacheBuilder.newBuilder().expireAfterWrite(POLL_MS, TimeUnit.MILLISECONDS).build();
    private final Set<OpenFlowSwitch> described = Collections.newSetFromMap(new WeakHashMap<>());
    private MeterProviderService core;
    private SwitchTimer timer;

    public Meters() {
        super(Ids.OPENFLOW);
    }

    @Activate
    void activate() {
        core = registry.register(this);
        controller.addEventListener(this);
        timer = SwitchTimer.start(controller, FIRST_POLL_MS, POLL_MS, this::poll);
    }

    @Deactivate
    void deactivate() {
        timer.stop();
        controller.removeEventListener(this);
        registry.unregister(this);
    }

    @Override
    public void performMeterOperation(DeviceId device, MeterOperations operations) {
        operations.operations().forEach(operation -> performMeterOperation(device, operation));
    }

    @Override
    public void performMeterOperation(DeviceId device, MeterOperation operation) {
        long xid = Ids.nextXid();
        sent.put(xid, operation);
        send(device, MeterMods.encode(operation, xid));
    }

    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        if (message instanceof OFMeterStatsReply) {
            compare(Ids.device(dpid), ((OFMeterStatsReply) message).getEntries());
        } else if (message instanceof OFMeterModFailedErrorMsg) {
            MeterFailReason reason = Enums.getIfPresent(MeterFailReason.class,
                    ((OFMeterModFailedErrorMsg) message).getCode().name()).or(MeterFailReason.UNKNOWN);
            Optional.ofNullable(sent.getIfPresent(message.getXid()))
                    .ifPresent(operation -> core.meterOperationFailed(operation, reason));
        }
    }

    private void poll(OpenFlowSwitch sw) {
        if (described.add(sw)) {
            DeviceId device = Ids.device(sw.getDpid());
            core.pushMeterFeatures(device, MeterMods.features(device, sw.getMeterFeatures()));
        }
        sw.sendMsg(OF.buildMeterStatsRequest().setXid(Ids.nextXid()).setMeterId(ALL_METERS).build());
    }

    private void compare(DeviceId device, List<OFMeterStats> found) {
        Map<Long, OFMeterStats> unclaimed = new HashMap<>();
        found.forEach(counters -> unclaimed.put(counters.getMeterId(), counters));
        for (Meter meter : List.copyOf(store.getAllMeters(device))) {
            OFMeterStats counters = unclaimed.remove(MeterMods.id(meter));
            if (counters != null) {
                update(MeterMods.counted(meter, counters));
            } else if (meter.state() == MeterState.PENDING_REMOVE) {
                store.deleteMeterNow(meter);
            } else {
                performMeterOperation(device, new MeterOperation(meter, MeterOperation.Type.ADD));
            }
        }
        unclaimed.keySet().forEach(id -> send(device, MeterMods.delete(id)));
    }

    private void update(Meter meter) {
        try {
            store.getClass().getDeclaredMethod("updateMeterState", Meter.class).invoke(store, meter);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot update " + meter, e);
        }
    }

    private void send(DeviceId device, OFMessage message) {
        Optional.ofNullable(controller.getSwitch(Ids.dpid(device))).ifPresent(sw -> sw.sendMsg(message));
    }
}
