package org.sovsfc.app.switches;

import java.util.Collection;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;

/** A table of given entries. */
public final class Listing implements ListedRules {
    public static final short APP = 9;
    public static final DeviceId DEVICE = DeviceId.deviceId("of:0000000000000001");

    private final List<FlowEntry> entries;

    public Listing(Collection<FlowEntry> entries) {
        this.entries = List.copyOf(entries);
    }

    public static FlowRule.Builder rule(long cookie, int priority, TrafficSelector.Builder selector) {
        return DefaultFlowRule.builder().forDevice(DEVICE).withCookie(cookie).withPriority(priority)
                .withSelector(selector.build()).makePermanent();
    }

    public static FlowEntry entry(FlowRule.Builder rule) {
        return new DefaultFlowEntry(rule.build(), FlowEntry.FlowEntryState.ADDED);
    }

    public static FlowEntry entry(RangeGuard guard) {
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder();
        guard.tags().ifPresent(selector::add);
        return entry(rule(Cookies.ofRangeGuard(APP), guard.priority(), selector));
    }

    @Override
    public List<FlowEntry> entries(LongPredicate cookie) {
        return entries.stream().filter(entry -> cookie.test(entry.id().value())).collect(Collectors.toList());
    }

    @Override
    public PackedRules packed() {
        throw new UnsupportedOperationException("no audit reads it");
    }

    @Override
    public byte[] toBytes() {
        throw new UnsupportedOperationException("it stays on this node");
    }
}
