package org.sovsfc.app.probes;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onlab.packet.Ethernet;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.sovsfc.app.network.LinkPorts;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.engine.model.Link;

/**
 * Sends probes over every link in both directions, names the links that lose them, and measures their delay.
 *
 * <p>No time-out alone condemns a link. A late probe is followed by rounds: more probes, then an echo through the table
 * of the near switch, and then one through that of the far switch. A round counts only when both echoes are back,
 * so a controller or a control channel that is slow or frozen makes the rounds slow, and no more. One thread.
 */
public final class LinkProber {
    public static final long TICK_MS = 25;

    private static final long MS = 1_000_000;
    /** A link that carries no chain is probed this much more seldom, and so is each switch's echo. */
    private static final int IDLE_FACTOR = 8;
    private static final long LATE_NS = 75 * MS;
    private static final long LEAST_SILENCE_NS = 275 * MS;
    private static final long LOST_ECHO_NS = 1000 * MS;
    private static final int ROUNDS = 4;
    private static final int PROBES_A_ROUND = 3;
    /** A silent link is back in use after so many probes in a row. */
    private static final int TO_RETURN = 8;

    private final BiConsumer<ConnectPoint, Ethernet> send;
    private final LongSupplier clockNs;
    private final LinkProbeFrames frames = new LinkProbeFrames();
    private final Map<Integer, Listener> listeners = new HashMap<>();
    private final Map<String, List<Arc>> arcs = new LinkedHashMap<>();
    private final Map<DeviceId, Echo> echoes = new LinkedHashMap<>();
    private TopologySnapshot topology = TopologySnapshot.EMPTY;
    private int serials;

    private interface Listener {
        void heard(ConnectPoint at, long sentNs, long arrivedNs);
    }

    /** @param send sends out of a port, which may be {@link PortNumber#TABLE} */
    public LinkProber(BiConsumer<ConnectPoint, Ethernet> send, LongSupplier clockNs) {
        this.send = send;
        this.clockNs = clockNs;
    }

    /** Sends what is due, and returns the ids of the silent links. With an interval of 0 it forgets all. */
    public Set<String> tick(TopologySnapshot now, Predicate<String> carriesChains, long intervalMs) {
        follow(intervalMs == 0 ? TopologySnapshot.EMPTY : now);
        long idleNs = IDLE_FACTOR * intervalMs * MS;
        echoes.values().forEach(echo -> echo.tick(idleNs));
        Set<String> silent = new HashSet<>();
        arcs.forEach((id, both) -> {
            // Equipment on a link may drop all our frames. That shows in neither direction having ever answered.
            boolean answers = both.get(0).heard || both.get(1).heard;
            boolean urgent = carriesChains.test(id) || both.get(0).silent || both.get(1).silent;
            both.forEach(arc -> arc.tick(urgent ? intervalMs * MS : idleNs, answers));
            if (both.get(0).silent || both.get(1).silent) {
                silent.add(id);
            }
        });
        return silent;
    }

    private void follow(TopologySnapshot now) {
        if (now == topology) {
            return;
        }
        topology = now;
        arcs.keySet().retainAll(now.wires().keySet());
        for (Link link : now.allLinks()) {
            LinkPorts wire = now.wires().get(link.id());
            arcs.computeIfAbsent(link.id(), id -> List.of(new Arc(wire.a(), wire.b()), new Arc(wire.b(), wire.a())))
                    .forEach(arc -> arc.statedMs = link.delayMs());
        }
        Set<DeviceId> devices = arcs.values().stream().flatMap(List::stream).map(arc -> arc.from.deviceId())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        echoes.keySet().retainAll(devices);
        devices.forEach(device -> echoes.computeIfAbsent(device, Echo::new));
        listeners.clear();
        echoes.values().forEach(echo -> listeners.put(echo.serial, echo));
        arcs.values().stream().flatMap(List::stream).forEach(arc -> {
            listeners.put(arc.serial, arc);
            listeners.put(-arc.serial, arc::echoed);
        });
    }

    public void heard(ConnectPoint port, Ethernet frame, long arrivedNs) {
        frames.read(frame, (serial, sentNs) ->
                Optional.ofNullable(listeners.get(serial)).ifPresent(each -> each.heard(port, sentNs, arrivedNs)));
    }

    /** By link id, where enough probes have come back. */
    public Map<String, MeasuredDelay> delays() {
        Map<String, MeasuredDelay> delays = new HashMap<>();
        arcs.forEach((id, both) -> {
            List<LeastTimes> times = List.of(both.get(0).times, both.get(1).times,
                    echoes.get(both.get(0).from.deviceId()).times, echoes.get(both.get(1).from.deviceId()).times);
            double[] ms = times.stream().flatMapToDouble(each -> each.ms().stream()).toArray();
            if (ms.length == times.size()) {
                double controlMs = (ms[2] + ms[3]) / 2;
                delays.put(id, new AutoValue_MeasuredDelay(Math.max(0, Math.max(ms[0], ms[1]) - controlMs), controlMs,
                        both.get(0).times.isFull() && both.get(1).times.isFull()));
            }
        });
        return delays;
    }

    private long emit(ConnectPoint port, int serial) {
        long nowNs = clockNs.getAsLong();
        send.accept(port, frames.frame(serial, nowNs));
        return nowNs;
    }

    private long echo(DeviceId device, int serial) {
        return emit(new ConnectPoint(device, PortNumber.TABLE), serial);
    }

    /** Spreads the first probes over a quarter of a second, and with them all later ones. */
    private long firstNs(int serial) {
        return clockNs.getAsLong() + serial % 10 * TICK_MS * MS;
    }

    /** The way to one switch and back. */
    private final class Echo implements Listener {
        private final int serial = ++serials;
        private final DeviceId device;
        private final LeastTimes times = new LeastTimes();
        private long dueNs = firstNs(serial);

        Echo(DeviceId device) {
            this.device = device;
        }

        void tick(long intervalNs) {
            if (clockNs.getAsLong() - dueNs >= 0) {
                dueNs = echo(device, serial) + (times.ms().isPresent() ? intervalNs : intervalNs / IDLE_FACTOR);
            }
        }

        @Override
        public void heard(ConnectPoint at, long sentNs, long arrivedNs) {
            times.add(arrivedNs - sentNs);
        }
    }

    /** One direction of a link. */
    private final class Arc implements Listener {
        private final int serial = ++serials;
        private final ConnectPoint from;
        private final ConnectPoint to;
        private final LeastTimes times = new LeastTimes();
        private double statedMs;
        private long dueNs = firstNs(serial);
        private boolean heard;
        private boolean silent;
        /** Whether nothing has come since a probe was sent, and when that was. */
        private boolean waiting;
        private long waitingSinceNs;
        private long lastTookNs;
        private int rounds;
        /** When the echo that a round waits for was sent. */
        private OptionalLong echoNs = OptionalLong.empty();
        private int inARow;

        Arc(ConnectPoint from, ConnectPoint to) {
            this.from = from;
            this.to = to;
        }

        void tick(long intervalNs, boolean judged) {
            long nowNs = clockNs.getAsLong();
            long overdueNs = !waiting ? 0 : nowNs - waitingSinceNs - 2 * (long) (Math.max(statedMs,
                    silent ? lastTookNs / 1e6 : times.ms().orElse(0)) * MS);
            dueNs = dueNs - nowNs > intervalNs ? nowNs + serial % 10 * intervalNs / 10 : dueNs;
            if (nowNs - dueNs >= 0) {
                inARow = overdueNs > LATE_NS ? 0 : inARow;
                waitingSinceNs = waiting ? waitingSinceNs : nowNs;
                waiting = true;
                dueNs = emit(from, serial) + intervalNs - TICK_MS * MS / 2;
            }
            if (silent || !judged || overdueNs < LATE_NS) {
                return;
            }
            if (rounds >= ROUNDS && overdueNs >= LEAST_SILENCE_NS && echoNs.isEmpty()) {
                silent = true;
                inARow = 0;
            } else if (echoNs.isEmpty() || nowNs - echoNs.getAsLong() > LOST_ECHO_NS) {
                IntStream.range(0, PROBES_A_ROUND).forEach(i -> emit(from, serial));
                echoNs = OptionalLong.of(echo(from.deviceId(), -serial));
            }
        }

        void echoed(ConnectPoint at, long sentNs, long arrivedNs) {
            if (echoNs.equals(OptionalLong.of(sentNs))) {
                boolean near = at.deviceId().equals(from.deviceId());
                echoNs = near ? OptionalLong.of(echo(to.deviceId(), -serial)) : OptionalLong.empty();
                rounds += near ? 0 : 1;
            }
        }

        @Override
        public void heard(ConnectPoint at, long sentNs, long arrivedNs) {
            if (at.equals(to)) {
                lastTookNs = arrivedNs - sentNs;
                times.add(lastTookNs);
                heard = true;
                waiting = false;
                rounds = 0;
                echoNs = OptionalLong.empty();
                silent &= ++inARow < TO_RETURN;
            }
        }
    }
}
