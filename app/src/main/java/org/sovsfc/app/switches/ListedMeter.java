package org.sovsfc.app.switches;

import com.google.auto.value.AutoValue;
import java.util.OptionalLong;
import org.onosproject.net.DeviceId;
import org.sovsfc.api.ChainTraffic;
import org.sovsfc.app.steering.RateMeter;

/** A meter as a switch has listed it, whoever wrote it. */
@AutoValue
public abstract class ListedMeter {
    public abstract int id();

    /** Absent unless all that it does is to drop what exceeds this many kilobits a second. */
    public abstract OptionalLong kbps();

    public abstract long burstKbits();

    /** As of ONOS's last poll. */
    public abstract ChainTraffic.Count dropped();

    public static ListedMeter of(int id, OptionalLong kbps, long burstKbits, ChainTraffic.Count dropped) {
        return new AutoValue_ListedMeter(id, kbps, burstKbits, dropped);
    }

    /** How a switch lists one of the app's that has dropped nothing. */
    public static ListedMeter of(RateMeter own) {
        return of(own.id(), OptionalLong.of(own.kbps()), own.burstKbits(), ChainTraffic.Count.of(0, 0));
    }

    public RateMeter asOwn(DeviceId device) {
        return RateMeter.of(device, id(), kbps().orElse(0), burstKbits());
    }
}
