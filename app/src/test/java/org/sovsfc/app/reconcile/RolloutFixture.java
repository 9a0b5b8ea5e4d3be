package org.sovsfc.app.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.simulation.Clock;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.SwitchEntry;

/** A reconciler on switches that obey, and what it has reported. */
abstract class RolloutFixture implements RolloutListener {
    static final int DRAIN_MS = Settings.DEFAULTS.drainMs();
    static final int REST_MS = 3000;

    final Clock clock = new Clock();
    final ObedientFabric switches = new ObedientFabric();
    final Set<DesiredRules> confirmed = new HashSet<>();
    final Set<Integer> retired = new HashSet<>();
    final Set<String> gone = new HashSet<>();
    final DrawnChain first = DrawnChain.of("c", "proto=udp", 1, 3);
    final DrawnChain second = DrawnChain.of("c", "proto=udp", 2, 4);
    Reconciler reconciler = takeOver(List.of());

    Reconciler takeOver(List<RolloutOrder> stored) {
        Reconciler next = new Reconciler(clock.loop(), switches, () -> Settings.DEFAULTS);
        next.start(stored, Set.of(), this);
        DrawnChain.SWITCHES.forEach(device -> next.setOnline(device, true));
        return next;
    }

    void want(long forMs, RolloutOrder... orders) {
        reconciler.want(List.of(orders));
        clock.pass(forMs);
    }

    void run(DrawnChain... chains) {
        Stream.of(chains).forEach(chain -> want(REST_MS, chain.after()));
        assertThat(chains).allMatch(chain -> confirmed.contains(chain.desired));
    }

    void holdUp(Collection<Rule> rules) {
        Set<SwitchEntry.Key> keys = rules.stream().map(Rule::key).collect(Collectors.toSet());
        switches.refused = entry -> keys.contains(entry.key());
    }

    void letGo() {
        switches.refused = entry -> false;
        clock.pass(REST_MS);
    }

    @Override
    public void confirmed(DesiredRules desired, boolean isConfirmed) {
        confirmed.remove(desired);
        Optional.of(desired).filter(any -> isConfirmed).ifPresent(confirmed::add);
    }

    @Override
    public void retired(String id, int serial) {
        retired.add(serial);
    }

    @Override
    public void gone(DesiredRules desired) {
        gone.add(desired.id());
    }

    @Override
    public void failed(DesiredRules desired, DeviceId device, String how) {
    }

    @Override
    public void closed(DesiredRules desired, int serial) {
    }

    @Override
    public void unfenced(DeviceId device, Set<String> ids, long wholeMs) {
    }
}
