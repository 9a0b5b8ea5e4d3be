package org.sovsfc.app.openflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.onosproject.net.DeviceId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowMessageListener;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.openflow.controller.RoleState;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.switches.Channel;
import org.sovsfc.app.switches.Connection;
import org.sovsfc.app.switches.ListedRules;

/** Listens in on ONOS's OpenFlow controller, and keeps a connection for each of its switches. */
public final class OpenFlowChannel implements Channel {
    private static final Pattern OPENFLOW_DEVICE = Pattern.compile("of:\\p{XDigit}{16}");

    private final OpenFlowController controller;
    private final short app;
    private final Loop loop;
    private final ReadPacer pacer;
    private final Listener listener;
    private final Map<OpenFlowSwitch, SwitchConnection> connections = new ConcurrentHashMap<>();
    private final Tap tap = new Tap();

    private OpenFlowChannel(OpenFlowController controller, short app, Loop loop, Listener listener) {
        this.controller = controller;
        this.app = app;
        this.loop = loop;
        this.pacer = new ReadPacer(loop);
        this.listener = listener;
    }

    /**
     * Starts to listen.
     *
     * @param controller an {@code OpenFlowController}, a type that the caller must not name
     * @param loop handles the replies; nothing on it may block
     */
    public static Channel open(Object controller, short app, Loop loop, Listener listener) {
        DynamicImports.wire();
        OpenFlowChannel channel = new OpenFlowChannel((OpenFlowController) controller, app, loop, listener);
        channel.controller.addMessageListener(channel.tap);
        channel.controller.addListener(channel.tap);
        return channel;
    }

    @Override
    public Optional<Connection> connection(DeviceId device) {
        return OPENFLOW_DEVICE.matcher(device.toString()).matches()
                ? find(Dpid.dpid(device.uri())).map(Connection.class::cast) : Optional.empty();
    }

    @Override
    public List<Connection> mastered() {
        forgetClosed();
        List<Connection> mastered = new ArrayList<>();
        controller.getSwitches().forEach(peer -> mastered.add(connect(peer)));
        mastered.removeIf(connection -> !connection.isMaster());
        return mastered;
    }

    @Override
    public void refreshPorts(Function<DeviceId, Set<Long>> upInOnos) {
        connections.values().stream().filter(Connection::isMaster)
                .forEach(connection -> connection.askForPortsUnlessUp(upInOnos.apply(connection.device())));
    }

    @Override
    public ListedRules table(DeviceId device, byte[] bytes) {
        return ListedTable.fromBytes(device, bytes);
    }

    @Override
    public void close() {
        controller.removeListener(tap);
        controller.removeMessageListener(tap);
        connections.values().forEach(SwitchConnection::close);
    }

    private Optional<SwitchConnection> find(Dpid dpid) {
        return Optional.ofNullable(controller.getSwitch(dpid)).map(this::connect);
    }

    private SwitchConnection connect(OpenFlowSwitch peer) {
        return connections.computeIfAbsent(peer, key -> new SwitchConnection(peer, app, loop, pacer, listener));
    }

    private void forgetClosed() {
        for (OpenFlowSwitch peer : connections.keySet()) {
            if (controller.getSwitch(new Dpid(peer.getId())) != peer) {
                Optional.ofNullable(connections.remove(peer)).ifPresent(SwitchConnection::close);
            }
        }
    }

    private final class Tap implements OpenFlowMessageListener, OpenFlowSwitchListener {
        @Override
        public void handleIncomingMessage(Dpid dpid, OFMessage message) {
            find(dpid).ifPresent(connection -> connection.received(message));
        }

        @Override
        public void handleOutgoingMessage(Dpid dpid, List<OFMessage> messages) {
            find(dpid).ifPresent(connection -> messages.forEach(connection::sent));
        }

        @Override
        public void switchAdded(Dpid dpid) {
            listener.changed();
        }

        @Override
        public void switchRemoved(Dpid dpid) {
            listener.changed();
        }

        @Override
        public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
            listener.changed();
        }

        @Override
        public void roleChangedToMaster(Dpid dpid) {
            listener.changed();
        }

        @Override
        public void switchChanged(Dpid dpid) {
            // Ports mean nothing to a connection.
        }

        @Override
        public void portChanged(Dpid dpid, OFPortStatus status) {
            // As above.
        }
    }
}
