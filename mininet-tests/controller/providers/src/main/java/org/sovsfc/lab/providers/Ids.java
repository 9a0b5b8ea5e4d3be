package org.sovsfc.lab.providers;

import java.util.concurrent.atomic.AtomicInteger;
import org.onosproject.net.DeviceId;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.openflow.controller.Dpid;

/** The names and numbers that the providers share. */
final class Ids {
    static final String APP = "org.sovsfc.lab.providers";
    static final ProviderId OPENFLOW = new ProviderId("of", APP);

    private static final AtomicInteger XIDS = new AtomicInteger();

    private Ids() {
    }

    static long nextXid() {
        return Integer.toUnsignedLong(XIDS.incrementAndGet());
    }

    static DeviceId device(Dpid dpid) {
        return DeviceId.deviceId(Dpid.uri(dpid));
    }

    static Dpid dpid(DeviceId device) {
        return Dpid.dpid(device.uri());
    }
}
