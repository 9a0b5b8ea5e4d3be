package org.sovsfc.app.steering;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.criteria.Criterion;

/** What tells flow rules apart. Keys are compared far more often than made, and ONOS's selectors are slow at that. */
final class RuleKey implements SwitchEntry.Key {
    private static final Comparator<Criterion> BY_TYPE = Comparator.comparing(Criterion::type);

    private final DeviceId device;
    private final int priority;
    private final Criterion[] match;
    private final int matchHash;

    private RuleKey(DeviceId device, int priority, Criterion[] match, int matchHash) {
        this.device = device;
        this.priority = priority;
        this.match = match;
        this.matchHash = matchHash;
    }

    static RuleKey of(DeviceId device, int priority, Stream<Criterion> criteria) {
        Criterion[] match = criteria.toArray(Criterion[]::new);
        Arrays.sort(match, BY_TYPE);
        int mixed = device.hashCode();
        for (Criterion each : match) {
            mixed = Integer.rotateLeft(mixed * 0x9e3779b9, 15) + each.hashCode();
        }
        return new RuleKey(device, priority, match, mixed);
    }

    RuleKey withoutPriority() {
        return new RuleKey(device, 0, match, matchHash);
    }

    @Override
    public int hashCode() {
        return 31 * matchHash + priority;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof RuleKey && matchHash == ((RuleKey) other).matchHash
                && priority == ((RuleKey) other).priority && device.equals(((RuleKey) other).device)
                && Arrays.equals(match, ((RuleKey) other).match);
    }
}
