package org.sovsfc.app.switches;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;

/**
 * Keeps the range guards on the switches of which this node is the master. Runs on every node, on one loop.
 *
 * <p>ONOS reads a masked guard as a rule that drops everything. If it imports extraneous rules, it stores that copy,
 * and installs it as soon as the guards are gone. So while it imports, the guards are withdrawn; and no guard is
 * deleted until its copy is marked for removal, in which state ONOS neither installs it nor imports it again.
 */
public final class RangeGuardKeeper implements Channel.Listener {
    static final long TICK_MS = 500;
    /** The longest time between two readings of a switch, and the pause before guards that did not hold are retried. */
    static final long CHECK_MS = 5000;

    /** ONOS, as far as the keeper needs it. */
    public interface Controller {
        List<Connection> mastered();

        FlowSettings flowSettings();

        /** The entries in ONOS's store that have the guards' cookie. */
        List<FlowEntry> copies(DeviceId device);

        void remove(FlowEntry copy);
    }

    private final Loop loop;
    private final Controller onos;
    private final Supplier<Settings> settings;
    private final Map<Connection, Kept> switches = new HashMap<>();

    public RangeGuardKeeper(Loop loop, Controller onos, Supplier<Settings> settings) {
        this.loop = loop;
        this.onos = onos;
        this.settings = settings;
        loop.every(() -> TICK_MS, this::review);
    }

    @Override
    public void changed() {
        loop.run(this::review);
    }

    @Override
    public void listed(Connection connection, ListedRules table) {
        loop.run(() -> {
            if (switches.containsKey(connection)) {
                switches.get(connection).compare(table);
            }
        });
    }

    private void review() {
        List<Connection> mastered = onos.mastered();
        switches.keySet().retainAll(Set.copyOf(mastered));
        FlowSettings flows = onos.flowSettings();
        Set<RangeGuard> wanted = RangeGuard.wanted(settings.get(), flows);
        for (Connection connection : mastered) {
            if (switches.containsKey(connection)) {
                switches.get(connection).review(wanted, flows.imports());
            } else {
                switches.put(connection, new Kept(connection, wanted));
            }
        }
    }

    /** The guards of one switch. */
    private final class Kept {
        private final Connection connection;
        private Set<RangeGuard> wanted;
        private long readAtMs = loop.nowMs() + CHECK_MS;
        private long retryAtMs;

        /** Writes without reading first: a reading is a poll to ONOS, which may then delete what it does not know. */
        Kept(Connection connection, Set<RangeGuard> wanted) {
            this.connection = connection;
            this.wanted = wanted;
            write(wanted);
            removeCopies();
        }

        void review(Set<RangeGuard> now, boolean imports) {
            if (imports) {
                removeCopies();
            }
            boolean changed = !now.equals(wanted);
            if (changed) {
                wanted = now;
                write(wanted);
            }
            if (changed || loop.nowMs() >= readAtMs) {
                readAtMs = loop.nowMs() + CHECK_MS;
                connection.readRoutinely();
            }
        }

        void compare(ListedRules table) {
            readAtMs = loop.nowMs() + CHECK_MS;
            FlowSettings flows = onos.flowSettings();
            Set<RangeGuard> missing = RangeGuard.missing(wanted, table);
            if (missing.isEmpty()) {
                retryAtMs = 0;
            } else if (loop.nowMs() >= retryAtMs && !flows.imports()) {
                write(missing);
            }
            List<FlowEntry> copies = removeCopies();
            if (copies.stream().allMatch(RangeGuardKeeper::isLeaving)) {
                List<RangeGuard> stale = table.entries(Cookies::isRangeGuard).stream().map(RangeGuard::of)
                        .filter(guard -> !wanted.contains(guard))
                        .filter(guard -> !flows.imports()
                                || copies.stream().anyMatch(copy -> copy.priority() == guard.priority()))
                        .collect(Collectors.toList());
                if (!stale.isEmpty()) {
                    connection.write(List.of(), stale);
                }
            }
        }

        private void write(Set<RangeGuard> guards) {
            if (!guards.isEmpty()) {
                connection.write(guards, List.of());
                retryAtMs = loop.nowMs() + CHECK_MS;
            }
        }

        /** Returns the copies as they were before. */
        private List<FlowEntry> removeCopies() {
            List<FlowEntry> copies = onos.copies(connection.device());
            copies.stream().filter(copy -> !isLeaving(copy)).forEach(onos::remove);
            return copies;
        }
    }

    private static boolean isLeaving(FlowEntry copy) {
        return copy.state() == FlowEntry.FlowEntryState.PENDING_REMOVE;
    }
}
