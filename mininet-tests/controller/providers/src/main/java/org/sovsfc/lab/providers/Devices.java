package org.sovsfc.lab.providers;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.onlab.packet.ChassisId;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.DefaultAnnotations;
import org.onosproject.net.DeviceId;
import org.onosproject.net.MastershipRole;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DefaultDeviceDescription;
import org.onosproject.net.device.DefaultPortDescription;
import org.onosproject.net.device.DeviceProvider;
import org.onosproject.net.device.DeviceProviderRegistry;
import org.onosproject.net.device.DeviceProviderService;
import org.onosproject.net.device.PortDescription;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.openflow.controller.RoleState;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFPortConfig;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortReason;
import org.projectfloodlight.openflow.protocol.OFPortState;
import org.projectfloodlight.openflow.protocol.OFPortStatus;

/** Reports switches and their ports to the core, and passes mastership roles down. */
@Component(immediate = true, service = {})
public final class Devices extends AbstractProvider implements DeviceProvider, OpenFlowSwitchListener {
    private static final long KBPS_PER_MBPS = 1000;

    @Reference
    private DeviceProviderRegistry registry;
    @Reference
    private OpenFlowController controller;

    private DeviceProviderService core;

    public Devices() {
        super(Ids.OPENFLOW);
    }

    @Activate
    void activate() {
        core = registry.register(this);
        controller.addListener(this);
        controller.getSwitches().forEach(sw -> switchAdded(sw.getDpid()));
    }

    @Deactivate
    void deactivate() {
        controller.removeListener(this);
        registry.unregister(this);
    }

    @Override
    public void switchAdded(Dpid dpid) {
        connected(dpid).ifPresent(sw -> {
            DeviceId device = Ids.device(dpid);
            core.deviceConnected(device, new DefaultDeviceDescription(device.uri(), sw.deviceType(),
                    sw.manufacturerDescription(), sw.hardwareDescription(), sw.softwareDescription(),
                    sw.serialNumber(), new ChassisId(dpid.value()), DefaultAnnotations.builder()
                            .set(AnnotationKeys.PROTOCOL, sw.factory().getVersion().toString())
                            .set(AnnotationKeys.CHANNEL_ID, sw.channelId()).build()));
            switchChanged(dpid);
        });
    }

    @Override
    public void switchRemoved(Dpid dpid) {
        core.deviceDisconnected(Ids.device(dpid));
    }

    @Override
    public void switchChanged(Dpid dpid) {
        connected(dpid).ifPresent(sw -> core.updatePorts(Ids.device(dpid),
                sw.getPorts().stream().map(Devices::describe).collect(Collectors.toList())));
    }

    @Override
    public void portChanged(Dpid dpid, OFPortStatus status) {
        if (status.getReason() == OFPortReason.DELETE) {
            core.deletePort(Ids.device(dpid), describe(status.getDesc()));
        } else {
            core.portStatusChanged(Ids.device(dpid), describe(status.getDesc()));
        }
    }

    @Override
    public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
        core.receivedRoleReply(Ids.device(dpid), role(requested), role(response));
        if (response == RoleState.MASTER) {
            // Ports may have changed while no node was master.
            triggerProbe(Ids.device(dpid));
        }
    }

    @Override
    public void triggerProbe(DeviceId device) {
        connected(Ids.dpid(device)).ifPresent(sw -> sw.sendMsg(sw.factory().buildPortDescStatsRequest().build()));
    }

    @Override
    public void roleChanged(DeviceId device, MastershipRole role) {
        controller.setRole(Ids.dpid(device), role == MastershipRole.MASTER ? RoleState.MASTER
                : role == MastershipRole.STANDBY ? RoleState.EQUAL : RoleState.SLAVE);
    }

    @Override
    public boolean isReachable(DeviceId device) {
        return connected(Ids.dpid(device)).filter(OpenFlowSwitch::isConnected).isPresent();
    }

    @Override
    public void changePortState(DeviceId device, PortNumber port, boolean enable) {
        connected(Ids.dpid(device)).ifPresent(sw -> sw.getPorts().stream()
                .filter(known -> known.getPortNo().getPortNumber() == port.toLong())
                .forEach(known -> sw.sendMsg(sw.factory().buildPortMod()
                        .setPortNo(known.getPortNo()).setHwAddr(known.getHwAddr())
                        .setMask(Set.of(OFPortConfig.PORT_DOWN))
                        .setConfig(enable ? Set.of() : Set.of(OFPortConfig.PORT_DOWN)).build())));
    }

    private Optional<OpenFlowSwitch> connected(Dpid dpid) {
        return Optional.ofNullable(controller.getSwitch(dpid));
    }

    private static MastershipRole role(RoleState state) {
        return state == RoleState.MASTER ? MastershipRole.MASTER
                : state == RoleState.EQUAL ? MastershipRole.STANDBY : MastershipRole.NONE;
    }

    private static PortDescription describe(OFPortDesc port) {
        return DefaultPortDescription.builder()
                .withPortNumber(PortNumber.portNumber(port.getPortNo().getPortNumber()))
                .isEnabled(!port.getState().contains(OFPortState.LINK_DOWN)
                        && !port.getConfig().contains(OFPortConfig.PORT_DOWN))
                .type(Port.Type.COPPER)
                .portSpeed(port.getCurrSpeed() / KBPS_PER_MBPS)
                .annotations(DefaultAnnotations.builder()
                        .set(AnnotationKeys.PORT_NAME, port.getName())
                        .set(AnnotationKeys.PORT_MAC, port.getHwAddr().toString()).build())
                .build();
    }
}
