package org.sovsfc.lab.providers;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.CompletedBatchOperation;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleProvider;
import org.onosproject.net.flow.FlowRuleProviderRegistry;
import org.onosproject.net.flow.FlowRuleProviderService;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchEntry;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchOperation;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowEventListener;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.provider.of.flow.impl.OpenFlowRuleProvider;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFBarrierReply;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFFlowRemoved;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes flow rules to the switches, confirms them by barrier, and reads the tables back. */
@Component(immediate = true, service = {},
        configurationPid = "org.onosproject.provider.of.flow.impl.OpenFlowRuleProvider")
@SuppressWarnings("deprecation") // The batch types are deprecated, yet the only ones that FlowRuleProvider takes.
public final class Flows extends AbstractProvider implements FlowRuleProvider, OpenFlowEventListener {
    private static final Logger LOG = LoggerFactory.getLogger(Flows.class);
    private static final long FIRST_POLL_MS = 1000;
    private static final long POLL_MS = 5000;
    private static final long BATCH_OPEN_MS = 10_000;

    @Reference
    private FlowRuleProviderRegistry registry;
    @Reference
    private OpenFlowController controller;
    @Reference
    private ComponentConfigService properties;

    private final Map<Long, Batch> unconfirmed = new ConcurrentHashMap<>();
    private final LoadingCache<OpenFlowSwitch, PollGate> gates =
            CacheBuilder.newBuilder().weakKeys().build(CacheLoader.from(PollGate::new));
    private FlowRuleProviderService core;
    private SwitchTimer timer;

    public Flows() {
        super(Ids.OPENFLOW);
    }

    @Activate
    void activate(Map<String, Object> values) {
        properties.registerProperties(OpenFlowRuleProvider.class);
        core = registry.register(this);
        controller.addEventListener(this);
        timer = SwitchTimer.start(controller, FIRST_POLL_MS, pollMs(values), this::poll);
    }

    @Modified
    void modified(Map<String, Object> values) {
        timer.setPeriod(pollMs(values));
    }

    private static long pollMs(Map<String, Object> values) {
        return Optional.ofNullable(Ints.tryParse(String.valueOf(values.get("flowPollFrequency")).strip()))
                .filter(seconds -> seconds > 0).map(TimeUnit.SECONDS::toMillis).orElse(POLL_MS);
    }

    @Deactivate
    void deactivate() {
        timer.stop();
        controller.removeEventListener(this);
        registry.unregister(this);
        properties.unregisterProperties(OpenFlowRuleProvider.class, false);
    }

    @Override
    public void applyFlowRule(FlowRule... rules) {
        Stream.of(rules).forEach(rule -> connected(rule.deviceId())
                .ifPresent(sw -> write(sw, List.of(FlowMods.add(rule, 0)))));
    }

    @Override
    public void removeFlowRule(FlowRule... rules) {
        Stream.of(rules).forEach(rule -> connected(rule.deviceId())
                .ifPresent(sw -> write(sw, List.of(FlowMods.delete(rule, 0)))));
    }

    /** A batch shares one xid with its barrier, which makes ONOS deliver its errors before the barrier's reply. */
    @Override
    public void executeBatch(FlowRuleBatchOperation operation) {
        abandonOverdue();
        Batch batch = new Batch(operation);
        connected(operation.deviceId()).ifPresentOrElse(sw -> {
            long xid = Ids.nextXid();
            List<OFMessage> changes = batch.encode(xid);
            Collections.shuffle(changes);
            unconfirmed.put(xid, batch);
            write(sw, changes);
            sw.sendMsg(sw.factory().buildBarrierRequest().setXid(xid).build());
        }, batch::abandon);
    }

    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        DeviceId device = Ids.device(dpid);
        if (message instanceof OFBarrierReply) {
            abandonOverdue();
            Optional.ofNullable(unconfirmed.remove(message.getXid())).ifPresentOrElse(Batch::complete,
                    () -> LOG.warn("{} confirms {}, which is no open batch", device, message.getXid()));
        } else if (message instanceof OFErrorMsg) {
            LOG.warn("{} reports {}", device, message);
            Optional.ofNullable(unconfirmed.get(message.getXid()))
                    .ifPresent(batch -> FlowMods.refusedCookie((OFErrorMsg) message).ifPresent(batch::refuse));
        } else if (message instanceof OFFlowRemoved) {
            core.flowRemoved(FlowMods.entry(device, (OFFlowRemoved) message));
        } else if (message instanceof OFFlowStatsReply) {
            connected(device).ifPresent(sw -> gates.getUnchecked(sw).answered());
            // The core gets the table even if rules were written after it was read.
            core.pushFlowMetrics(device, ((OFFlowStatsReply) message).getEntries().stream()
                    .map(entry -> FlowMods.entry(device, entry)).collect(Collectors.toList()));
        }
    }

    private Optional<OpenFlowSwitch> connected(DeviceId device) {
        return Optional.ofNullable(controller.getSwitch(Ids.dpid(device)));
    }

    private void write(OpenFlowSwitch sw, List<OFMessage> changes) {
        gates.getUnchecked(sw).changed(changes.size(), System.currentTimeMillis());
        changes.forEach(sw::sendMsg);
    }

    private void poll(OpenFlowSwitch sw) {
        if (gates.getUnchecked(sw).admit(System.currentTimeMillis())) {
            sw.sendMsg(sw.factory().buildFlowStatsRequest().setXid(Ids.nextXid()).setTableId(TableId.ALL)
                    .setOutPort(OFPort.ANY).build());
        }
    }

    /** No timer does this, nor does a switch's going: a batch that nobody answers waits for another to come by. */
    private void abandonOverdue() {
        long nowMs = System.currentTimeMillis();
        unconfirmed.forEach((xid, batch) -> {
            if (nowMs - batch.startMs > BATCH_OPEN_MS && unconfirmed.remove(xid, batch)) {
                batch.abandon();
            }
        });
    }

    /** Rule changes that wait for their barrier. */
    private final class Batch {
        private final FlowRuleBatchOperation operation;
        private final long startMs = System.currentTimeMillis();
        private final Set<FlowRule> failed = ConcurrentHashMap.newKeySet();

        Batch(FlowRuleBatchOperation operation) {
            this.operation = operation;
        }

        List<OFMessage> encode(long xid) {
            List<OFMessage> messages = new ArrayList<>();
            for (FlowRuleBatchEntry change : operation.getOperations()) {
                try {
                    messages.add(change.operator() == FlowRuleBatchEntry.FlowRuleOperation.REMOVE
                            ? FlowMods.delete(change.target(), xid) : FlowMods.add(change.target(), xid));
                } catch (UnsupportedOperationException e) {
                    LOG.warn("Cannot write {}: {}", change.target(), e.getMessage());
                    failed.add(change.target());
                }
            }
            return messages;
        }

        void refuse(long cookie) {
            rules().filter(rule -> rule.id().value() == cookie).forEach(failed::add);
        }

        void abandon() {
            rules().forEach(failed::add);
            complete();
        }

        void complete() {
            core.batchOperationCompleted(operation.id(),
                    new CompletedBatchOperation(failed.isEmpty(), new HashSet<>(failed), operation.deviceId()));
        }

        private Stream<FlowRule> rules() {
            return operation.getOperations().stream().map(FlowRuleBatchEntry::target);
        }
    }
}
