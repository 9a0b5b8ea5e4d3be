package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.OptionalInt;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;

/** A fast-failover group: the switch sends a packet out of the first of its ports that is up, and else drops it. */
@AutoValue
public abstract class FailoverGroup implements SwitchEntry {
    /** How many one switch can have for different hops. */
    static final int NUMBERS = 1 << 18;

    /** The ids from here to 0x5fcfffff are the app's. ONOS counts its own up from 1. */
    private static final int FIRST_ID = 0x5fc0_0000;
    private static final int VARIANT_BITS = 2;

    /** One way out. */
    @AutoValue
    public abstract static class Bucket {
        public abstract PortNumber port();

        /** Whether packets have come in by that very port, which a switch has to be told. */
        public abstract boolean turnsBack();

        /** The tag to give them in place of the one that they have. */
        public abstract OptionalInt tag();

        public static Bucket of(PortNumber port, boolean turnsBack, OptionalInt tag) {
            return new AutoValue_FailoverGroup_Bucket(port, turnsBack, tag);
        }
    }

    @Override
    public abstract DeviceId device();

    public abstract int id();

    /** None in one that a switch listed with one of the app's ids, and with other actions than the app writes. */
    public abstract List<Bucket> buckets();

    public static FailoverGroup of(DeviceId device, int id, List<Bucket> buckets) {
        return new AutoValue_FailoverGroup(device, id, List.copyOf(buckets));
    }

    /** The group of a hop, for the packets that come in by one port. */
    static FailoverGroup of(ConnectPoint in, PortNumber out, Route.Bypass bypass) {
        Bucket usual = Bucket.of(out, out.equals(in.port()), OptionalInt.empty());
        Bucket spare = Bucket.of(bypass.out(), bypass.out().equals(in.port()), bypass.hops().get(0).arrivesWith());
        int variant = (usual.turnsBack() ? 1 : 0) + (spare.turnsBack() ? 2 : 0);
        return of(in.deviceId(), FIRST_ID + (bypass.group() << VARIANT_BITS) + variant, List.of(usual, spare));
    }

    public static boolean isOwn(int id) {
        return id >= FIRST_ID && id < FIRST_ID + (NUMBERS << VARIANT_BITS);
    }

    @Override
    public Kind kind() {
        return Kind.GROUP;
    }

    @Override
    public Key key() {
        return new AutoValue_FailoverGroup_GroupKey(id());
    }

    @Override
    public boolean actsLike(SwitchEntry other) {
        return equals(other);
    }

    /** It takes a rule to send packets to it. */
    @Override
    public boolean drops() {
        return true;
    }

    @AutoValue
    abstract static class GroupKey implements Key {
        abstract int id();
    }
}
