package org.sovsfc.lab.providers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.util.SafeRecurringTask;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.CompletedBatchOperation;
import org.onosproject.net.flow.FlowEntry;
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
import org.onosproject.openflow.controller.RoleState;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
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
@Component(immediate = true, service = {})
@SuppressWarnings("deprecation") // The batch types are deprecated, yet the only ones that FlowRuleProvider takes.
public final class Flows extends AbstractProvider implements FlowRuleProvider, OpenFlowEventListener {
    private static final Logger LOG = LoggerFactory.getLogger(Flows.class);
    private static final long POLL_MS = 5000;
    private static final long TICK_MS = 250;

    @Reference
    private FlowRuleProviderRegistry registry;
    @Reference
    private OpenFlowController controller;

    private final Map<OpenFlowSwitch, Channel> channels = new ConcurrentHashMap<>();
    private final AtomicInteger xids = new AtomicInteger();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private FlowRuleProviderService core;

    public Flows() {
        super(Ids.OPENFLOW);
    }

    @Activate
    void activate() {
        core = registry.register(this);
        controller.addEventListener(this);
        timer.scheduleWithFixedDelay(SafeRecurringTask.wrap(this::poll), TICK_MS, TICK_MS, TimeUnit.MILLISECONDS);
    }

    @Deactivate
    void deactivate() {
        timer.shutdownNow();
        controller.removeEventListener(this);
        registry.unregister(this);
    }

    @Override
    public void applyFlowRule(FlowRule... rules) {
        Stream.of(rules).forEach(rule -> channel(Ids.dpid(rule.deviceId()))
                .ifPresent(channel -> channel.write(List.of(FlowMods.add(rule, 0)))));
    }

    @Override
    public void removeFlowRule(FlowRule... rules) {
        Stream.of(rules).forEach(rule -> channel(Ids.dpid(rule.deviceId()))
                .ifPresent(channel -> channel.write(List.of(FlowMods.delete(rule, 0)))));
    }

    @Override
    public void executeBatch(FlowRuleBatchOperation operation) {
        Batch batch = new Batch(operation);
        channel(Ids.dpid(operation.deviceId())).ifPresentOrElse(channel -> channel.start(batch), batch::abandon);
    }

    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        channel(dpid).ifPresent(channel -> channel.receive(message));
    }

    private Optional<Channel> channel(Dpid dpid) {
        return Optional.ofNullable(controller.getSwitch(dpid)).map(sw -> channels.computeIfAbsent(sw, Channel::new));
    }

    private void poll() {
        controller.getSwitches().forEach(sw -> channels.computeIfAbsent(sw, Channel::new).pollIfDue());
        for (OpenFlowSwitch sw : channels.keySet()) {
            if (!sw.isConnected()) {
                channels.remove(sw).unconfirmed.values().forEach(Batch::abandon);
            }
        }
    }

    private long nextXid() {
        return Integer.toUnsignedLong(xids.incrementAndGet());
    }

    /** One connection to one switch. */
    private final class Channel {
        private final OpenFlowSwitch sw;
        private final DeviceId device;
        private final Map<Long, Batch> unconfirmed = new ConcurrentHashMap<>();
        private volatile long pollAtMs = System.currentTimeMillis() + POLL_MS;
        private volatile long freshPollXid = -1;

        Channel(OpenFlowSwitch sw) {
            this.sw = sw;
            device = Ids.device(sw.getDpid());
        }

        void write(List<OFMessage> messages) {
            freshPollXid = -1;
            sw.sendMsg(messages);
        }

        /** A batch shares one xid with its barrier, which makes ONOS deliver its errors before the barrier's reply. */
        void start(Batch batch) {
            long xid = nextXid();
            List<OFMessage> messages = batch.encode(xid);
            messages.add(sw.factory().buildBarrierRequest().setXid(xid).build());
            unconfirmed.put(xid, batch);
            write(messages);
        }

        /** The first poll comes one period after this node became master. */
        void pollIfDue() {
            if (sw.getRole() != RoleState.MASTER) {
                pollAtMs = System.currentTimeMillis() + POLL_MS;
            } else if (System.currentTimeMillis() >= pollAtMs) {
                pollAtMs = System.currentTimeMillis() + POLL_MS;
                long xid = nextXid();
                freshPollXid = xid;
                sw.sendMsg(sw.factory().buildFlowStatsRequest().setXid(xid).setTableId(TableId.ALL)
                        .setOutPort(OFPort.ANY).build());
            }
        }

        void receive(OFMessage message) {
            if (message instanceof OFBarrierReply) {
                Optional.ofNullable(unconfirmed.remove(message.getXid())).ifPresent(Batch::complete);
            } else if (message instanceof OFErrorMsg) {
                LOG.warn("{} reports {}", device, message);
                Optional.ofNullable(unconfirmed.get(message.getXid()))
                        .ifPresent(batch -> batch.refuse((OFErrorMsg) message));
            } else if (message instanceof OFFlowRemoved) {
                core.flowRemoved(FlowMods.entry(device, (OFFlowRemoved) message));
            } else if (message instanceof OFFlowStatsReply) {
                report((OFFlowStatsReply) message);
            }
        }

        /** A table read before the latest write is read again: the core would "repair" the newer rules. */
        private void report(OFFlowStatsReply reply) {
            List<FlowEntry> table = reply.getEntries().stream().map(entry -> FlowMods.entry(device, entry))
                    .collect(Collectors.toList());
            if (reply.getXid() == freshPollXid) {
                core.pushFlowMetrics(device, table);
            } else {
                pollAtMs = 0;
            }
        }
    }

    /** Rule changes that wait for their barrier. */
    private final class Batch {
        private final FlowRuleBatchOperation operation;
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

        /** Fails the rule that the error quotes, or all where it quotes none. */
        void refuse(OFErrorMsg error) {
            OptionalLong cookie = FlowMods.refusedCookie(error);
            rules().filter(rule -> cookie.isEmpty() || cookie.getAsLong() == rule.id().value()).forEach(failed::add);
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
