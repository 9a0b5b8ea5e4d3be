package org.sovsfc.lab.forwarder;

import com.google.common.collect.Streams;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.host.HostService;
import org.onosproject.net.link.LinkEvent;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.topology.TopologyEvent;
import org.onosproject.net.topology.TopologyListener;
import org.onosproject.net.topology.TopologyService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Punts all IPv4, tagged or not, and sends it by the shortest path to the host of its MAC address and VLAN, or floods
 * it. The rules that it leaves carry every frame of that MAC pair, and stay when a host moves.
 */
@Component(immediate = true, service = {})
public final class Forwarder {
    static final String APP = "org.sovsfc.lab.forwarder";

    private static final int PRIORITY = 10;
    private static final int IDLE_SECONDS = 10;
    private static final TrafficSelector IPV4 =
            DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_IPV4).build();

    @Reference
    private CoreService apps;
    @Reference
    private FlowRuleService rules;
    @Reference
    private HostService hosts;
    @Reference
    private LinkService links;
    @Reference
    private PacketService packets;
    @Reference
    private TopologyService topology;

    /** In a cluster, reading the rules waits for other nodes, and ONOS ejects a listener that is slow. */
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final PacketProcessor processor = this::receive;
    private final TopologyListener topologyListener = event -> thread.execute(() -> changed(event));
    private ApplicationId app;

    @Activate
    void activate() {
        app = apps.registerApplication(APP);
        packets.addProcessor(processor, PacketProcessor.director(2));
        topology.addListener(topologyListener);
        packets.requestPackets(IPV4, PacketPriority.REACTIVE, app);
    }

    @Deactivate
    void deactivate() {
        packets.cancelPackets(IPV4, PacketPriority.REACTIVE, app);
        topology.removeListener(topologyListener);
        packets.removeProcessor(processor);
        thread.shutdownNow();
        rules.removeFlowRulesById(app);
    }

    private void receive(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        if (context.isHandled() || frame == null || !isForwarded(frame)) {
            return;
        }
        ConnectPoint here = context.inPacket().receivedFrom();
        Host destination = hosts.getHost(HostId.hostId(frame.getDestinationMAC(), VlanId.vlanId(frame.getVlanID())));
        Optional<PortNumber> port = Optional.ofNullable(destination).flatMap(host -> nextHop(here, host.location()));
        if (port.isPresent()) {
            if (frame.getEtherType() != Ethernet.TYPE_ARP) {
                rules.applyFlowRules(rule(frame, here, port.get()));
            }
            send(context, port.get());
        } else if ((destination == null || !destination.location().equals(here))
                && topology.isBroadcastPoint(topology.currentTopology(), here)) {
            send(context, PortNumber.FLOOD);
        }
    }

    private static boolean isForwarded(Ethernet frame) {
        short type = frame.getEtherType();
        return type != Ethernet.TYPE_LLDP && type != Ethernet.TYPE_BSN && !frame.getDestinationMAC().isLldp()
                && !(type == Ethernet.TYPE_IPV6 && frame.isMulticast());
    }

    private Optional<PortNumber> nextHop(ConnectPoint here, ConnectPoint destination) {
        Stream<PortNumber> ports = here.deviceId().equals(destination.deviceId()) ? Stream.of(destination.port())
                : topology.getPaths(topology.currentTopology(), here.deviceId(), destination.deviceId()).stream()
                        .map(path -> path.src().port());
        return ports.filter(port -> !port.equals(here.port())).min(Comparator.comparingLong(PortNumber::toLong));
    }

    private FlowRule rule(Ethernet frame, ConnectPoint here, PortNumber port) {
        return DefaultFlowRule.builder().fromApp(app).forDevice(here.deviceId())
                .withPriority(PRIORITY).makeTemporary(IDLE_SECONDS)
                .withSelector(DefaultTrafficSelector.builder().matchInPort(here.port())
                        .matchEthSrc(frame.getSourceMAC()).matchEthDst(frame.getDestinationMAC()).build())
                .withTreatment(DefaultTrafficTreatment.builder().setOutput(port).build()).build();
    }

    private static void send(PacketContext context, PortNumber port) {
        context.treatmentBuilder().setOutput(port);
        context.send();
    }

    private void changed(TopologyEvent event) {
        Stream.ofNullable(event.reasons()).flatMap(List::stream)
                .filter(reason -> reason.type() == LinkEvent.Type.LINK_REMOVED)
                .flatMap(reason -> rulesOutOf(((LinkEvent) reason).subject().src()).stream())
                .forEach(rule -> removeBackwards(rule, topology.currentTopology().deviceCount()));
    }

    /**
     * Removes the rules of a MAC pair back to a switch that has another way; the count of hops ends a loop of stale
     * rules. On each switch, every rule that names the pair and has an output goes, whichever app wrote it.
     */
    private void removeBackwards(FlowRule rule, int hops) {
        List<MacAddress> pair = macPair(rule);
        List<Host> ends = pair.stream().map(HostId::hostId).map(hosts::getHost).collect(Collectors.toList());
        if (ends.contains(null)) {
            return;
        }
        rules.removeFlowRules(Streams.stream(rules.getFlowEntries(rule.deviceId()))
                .filter(any -> macPair(any).equals(pair) && any.treatment().allInstructions().stream()
                        .anyMatch(Instructions.OutputInstruction.class::isInstance)).toArray(FlowRule[]::new));
        ConnectPoint entry = new ConnectPoint(rule.deviceId(),
                ((PortCriterion) rule.selector().getCriterion(Criterion.Type.IN_PORT)).port());
        if (hops > 0 && nextHop(entry, ends.get(1).location()).isEmpty()) {
            links.getIngressLinks(entry).stream().flatMap(link -> rulesOutOf(link.src()).stream())
                    .filter(earlier -> macPair(earlier).equals(pair))
                    .forEach(earlier -> removeBackwards(earlier, hops - 1));
        }
    }

    private List<FlowRule> rulesOutOf(ConnectPoint port) {
        return Streams.stream(rules.getFlowEntries(port.deviceId())).filter(rule -> rule.appId() == app.id()
                && rule.treatment().allInstructions().contains(Instructions.createOutput(port.port())))
                .collect(Collectors.toList());
    }

    private static List<MacAddress> macPair(FlowRule rule) {
        return Stream.of(Criterion.Type.ETH_SRC, Criterion.Type.ETH_DST).map(rule.selector()::getCriterion)
                .filter(Objects::nonNull).map(end -> ((EthCriterion) end).mac()).collect(Collectors.toList());
    }
}
