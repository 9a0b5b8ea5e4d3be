package org.sovsfc.app.service;

import java.util.Optional;
import java.util.function.Supplier;
import org.onlab.packet.DeserializationException;
import org.onlab.packet.Ethernet;
import org.onosproject.net.ConnectPoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.app.packets.Frames;
import org.sovsfc.app.packets.HostProbes;
import org.sovsfc.app.packets.VnfProber;
import org.sovsfc.app.probes.LinkProbeFrames;
import org.sovsfc.app.probes.TraceFrames;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.wire.Messages;
import org.sovsfc.app.wire.Messenger;

/** Takes the frames that switches send to this node: probes and address resolution go to the deciding node. */
final class PacketRouter implements Messages.PacketIns {
    private static final Logger LOG = LoggerFactory.getLogger(PacketRouter.class);

    private final Supplier<Optional<LeaderSession>> session;
    private final ChainMirror mirror;
    private final Messenger messenger;
    private final Loop loop;
    private final Supplier<Settings> settings;

    PacketRouter(Supplier<Optional<LeaderSession>> session, ChainMirror mirror, Messenger messenger, Loop loop,
                 Supplier<Settings> settings) {
        this.session = session;
        this.mirror = mirror;
        this.messenger = messenger;
        this.loop = loop;
        this.settings = settings;
        messenger.register(Messages.PacketIns.class, this);
    }

    /** Says whether other apps must leave the frame alone. */
    boolean packet(ConnectPoint port, Ethernet frame) {
        Optional<LeaderSession> here = session.get();
        boolean probe = LinkProbeFrames.isProbe(frame) || VnfProber.isProbe(frame)
                || TraceFrames.caught(frame).isPresent();
        if (!probe && !Frames.isResolution(frame)) {
            return hasOurTag(frame)
                    || here.map(open -> open.owns(port, frame)).orElseGet(() -> mirror.owns(port, frame));
        }
        if (here.isPresent()) {
            here.get().packet(port, LinkProbeFrames.isProbe(frame) ? frame : frame.duplicate());
        } else {
            byte[] bytes = frame.serialize();
            loop.run(() -> messenger.leader()
                    .ifPresent(node -> messenger.to(node, Messages.PacketIns.class).packetIn(port, bytes)));
        }
        return probe || HostProbes.concerns(frame) || hasOurTag(frame);
    }

    @Override
    public void packetIn(ConnectPoint port, byte[] bytes) {
        try {
            Ethernet frame = Ethernet.deserializer().deserialize(bytes, 0, bytes.length);
            session.get().ifPresent(open -> open.packet(port, frame));
        } catch (DeserializationException e) {
            LOG.debug("Another node passed on a frame that cannot be read", e);
        }
    }

    /** Nothing else in the network may use the range. */
    private boolean hasOurTag(Ethernet frame) {
        Settings now = settings.get();
        return Frames.vlan(frame).stream().anyMatch(tag -> now.firstTag() <= tag && tag <= now.lastTag());
    }
}
