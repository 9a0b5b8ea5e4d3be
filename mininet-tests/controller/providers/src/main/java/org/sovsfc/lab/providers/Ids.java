package org.sovsfc.lab.providers;

import org.onosproject.net.DeviceId;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.openflow.controller.Dpid;

/** The names that the providers share. */
final class Ids {
    static final String APP = "org.sovsfc.lab.providers";
    static final ProviderId OPENFLOW = new ProviderId("of", APP);

    private Ids() {
    }

    static DeviceId device(Dpid dpid) {
        return DeviceId.deviceId(Dpid.uri(dpid));
    }

    static Dpid dpid(DeviceId device) {
        return Dpid.dpid(device.uri());
    }
}
