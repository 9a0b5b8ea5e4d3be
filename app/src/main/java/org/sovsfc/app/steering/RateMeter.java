package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import org.onosproject.net.DeviceId;

/** A meter: the switch drops what its rules take beyond a rate. */
@AutoValue
public abstract class RateMeter implements SwitchEntry {
    /** OpenFlow has 32 bits for a rate and for a burst. */
    public static final long MOST_KBITS = 0xffff_ffffL;

    @Override
    public abstract DeviceId device();

    public abstract int id();

    /** 0 in one that a switch listed with other bands than the app writes. */
    public abstract long kbps();

    public abstract long burstKbits();

    public static RateMeter of(DeviceId device, int id, long kbps, long burstKbits) {
        return new AutoValue_RateMeter(device, id, kbps, burstKbits);
    }

    @Override
    public Kind kind() {
        return Kind.METER;
    }

    @Override
    public Key key() {
        return new AutoValue_RateMeter_MeterKey(device(), id());
    }

    @Override
    public boolean actsLike(SwitchEntry other) {
        return equals(other);
    }

    /** It takes a rule to send packets through it. */
    @Override
    public boolean drops() {
        return true;
    }

    @AutoValue
    abstract static class MeterKey implements Key {
        abstract DeviceId device();

        abstract int id();
    }
}
