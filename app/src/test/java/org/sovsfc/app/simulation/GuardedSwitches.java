package org.sovsfc.app.simulation;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.switches.Connection;
import org.sovsfc.app.switches.FlowSettings;
import org.sovsfc.app.switches.Listing;
import org.sovsfc.app.switches.RangeGuard;
import org.sovsfc.app.switches.RangeGuardKeeper;
import org.sovsfc.app.switches.Reading;
import org.sovsfc.app.switches.SwitchOrder;

/** Runs the real keeper of the range guards on the fake switches. */
final class GuardedSwitches implements RangeGuardKeeper.Controller {
    private final Rig rig;
    private final RangeGuardKeeper keeper;
    private final Map<Clock.Strand, Connection> connections = new HashMap<>();
    private final Map<Rule, FlowEntry> listed = new HashMap<>();

    GuardedSwitches(Rig rig) {
        this.rig = rig;
        this.keeper = new RangeGuardKeeper(rig.outside, this, () -> rig.settings);
    }

    @Override
    public List<Connection> mastered() {
        return rig.switches.values().stream().filter(FakeSwitch::connected).map(device ->
                connections.computeIfAbsent(device.channel(), channel -> new FakeConnection(device, channel)))
                .collect(Collectors.toList());
    }

    @Override
    public FlowSettings flowSettings() {
        return FlowSettings.of(rig.keepsExtraneousRules, false, false);
    }

    @Override
    public List<FlowEntry> copies(DeviceId device) {
        return List.of();
    }

    @Override
    public void remove(FlowEntry copy) {
        throw new AssertionError("ONOS imports no rules here, so it has no copy of a guard");
    }

    private final class FakeConnection implements Connection {
        private final FakeSwitch device;
        private final Clock.Strand channel;

        FakeConnection(FakeSwitch device, Clock.Strand channel) {
            this.device = device;
            this.channel = channel;
        }

        @Override
        public DeviceId device() {
            return device.id;
        }

        @Override
        public CompletableFuture<Boolean> carryOut(SwitchOrder order) {
            throw new AssertionError("the keeper of the guards gives no such order");
        }

        @Override
        public boolean isMaster() {
            return true;
        }

        /** The keeper takes tables as a listener, and ignores the result. */
        @Override
        public CompletableFuture<Reading> read() {
            channel.run(() -> keeper.listed(this, new Listing(device.guards.entries().stream()
                    .map(entry -> listed.get(entry.rule)).collect(Collectors.toList()))));
            return new CompletableFuture<>();
        }

        @Override
        public void write(Collection<RangeGuard> added, Collection<RangeGuard> removed) {
            added.forEach(guard -> change(guard, true));
            removed.forEach(guard -> change(guard, false));
        }

        private void change(RangeGuard guard, boolean adding) {
            FlowEntry entry = Listing.entry(guard);
            listed.put(Rule.of(entry), entry);
            channel.run(() -> device.change(device.guards, new Installed(Rule.of(entry)), adding));
        }
    }
}
