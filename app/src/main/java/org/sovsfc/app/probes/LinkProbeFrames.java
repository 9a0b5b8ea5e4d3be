package org.sovsfc.app.probes;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import org.onlab.packet.Data;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;

/** The frames that probe links. They carry a secret of this term, so that no host can answer for a link. */
public final class LinkProbeFrames {
    /** The second that IEEE leaves to local use. Others may use it too, so the address counts as well. */
    public static final short ETHERTYPE = (short) 0x88b6;

    public static final MacAddress TO = MacAddress.valueOf("02:53:46:43:00:04");
    private static final MacAddress FROM = MacAddress.valueOf("02:53:46:43:00:03");
    private static final int BYTES = 46;

    private final long secret = new SecureRandom().nextLong();

    /** Takes what a frame said. */
    interface Reader {
        void read(int serial, long sentNs);
    }

    public static boolean isProbe(Ethernet frame) {
        return frame.getEtherType() == ETHERTYPE && frame.getDestinationMAC().equals(TO);
    }

    Ethernet frame(int serial, long sentNs) {
        Ethernet frame = new Ethernet().setSourceMACAddress(FROM).setDestinationMACAddress(TO).setEtherType(ETHERTYPE);
        frame.setPayload(new Data(ByteBuffer.allocate(BYTES).putLong(secret).putInt(serial).putLong(sentNs).array()));
        return frame;
    }

    void read(Ethernet frame, Reader reader) {
        ByteBuffer payload = ByteBuffer.wrap(frame.getPayload().serialize());
        if (payload.remaining() >= BYTES && payload.getLong() == secret) {
            reader.read(payload.getInt(), payload.getLong());
        }
    }
}
