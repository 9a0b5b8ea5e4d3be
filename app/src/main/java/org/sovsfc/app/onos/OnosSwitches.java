package org.sovsfc.app.onos;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.onosproject.cluster.NodeId;
import org.onosproject.core.ApplicationId;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Port;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.runtime.ThreadLoop;
import org.sovsfc.app.switches.Channel;
import org.sovsfc.app.switches.Connection;
import org.sovsfc.app.switches.Cookies;
import org.sovsfc.app.switches.FlowSettings;
import org.sovsfc.app.switches.RangeGuardKeeper;
import org.sovsfc.app.switches.Reading;
import org.sovsfc.app.switches.SwitchOrder;
import org.sovsfc.app.wire.WireFormat;

/** This node's own line to the switches: it reads any of them through its master, and guards those that it masters. */
public final class OnosSwitches {
    private static final Logger LOG = LoggerFactory.getLogger(OnosSwitches.class);
    private static final long PORT_CHECK_MS = 2000;
    private static final MessageSubject ORDERS = new MessageSubject("org.sovsfc.order");

    /** The ways to read a switch, each with the most that it may take, wherever the switch's master is. */
    private enum Haste {
        NOW("org.sovsfc.table", 0, Connection::read),
        ROUTINE("org.sovsfc.table.routine", Reading.LONGEST_WAIT_MS, Connection::readRoutinely);

        final MessageSubject subject;
        final Duration timeLimit;
        final Function<Connection, CompletableFuture<Reading>> read;

        Haste(String subject, long waitMs, Function<Connection, CompletableFuture<Reading>> read) {
            this.subject = new MessageSubject(subject);
            this.timeLimit = Duration.ofSeconds(10).plusMillis(waitMs);
            this.read = read;
        }
    }

    private final BundleContext context;
    private final ApplicationId app;
    private final MastershipService mastership;
    private final ClusterCommunicationService messages;
    private final FlowRuleService flows;
    private final OnosSettings onosSettings;
    private final FlowStoreTakeover takeover;
    private final DeviceService devices;
    private final ThreadLoop replies = new ThreadLoop("replies", failure -> LOG.warn("A reply was lost", failure));
    private final ThreadLoop tables = new ThreadLoop("tables", failure -> LOG.warn("A table was lost", failure));
    private volatile Optional<OnosChannel> tracker = Optional.empty();

    public OnosSwitches(BundleContext context, ApplicationId app, MastershipService mastership,
                        ClusterCommunicationService messages, FlowRuleService flows, OnosSettings onosSettings,
                        FlowStoreTakeover takeover, DeviceService devices) {
        this.context = context;
        this.app = app;
        this.mastership = mastership;
        this.messages = messages;
        this.flows = flows;
        this.onosSettings = onosSettings;
        this.takeover = takeover;
        this.devices = devices;
    }

    /** Works until the returned task is run. The guards stay on the switches. */
    public Runnable start(Supplier<Settings> settings) {
        ThreadLoop guards = new ThreadLoop("guards",
                failure -> LOG.warn("The guards of the tag range could not be checked: {}", failure.toString()));
        ThreadLoop takeovers = new ThreadLoop("takeovers",
                failure -> LOG.warn("The rules of a switch's former master could not be read: {}", failure.toString()));
        Runnable stopTakeovers = takeover.start(takeovers);
        RangeGuardKeeper keeper = new RangeGuardKeeper(guards, new Mastered(), settings);
        OnosChannel channel = new OnosChannel(context, app.id(), replies, keeper);
        channel.open();
        tracker = Optional.of(channel);
        keeper.changed();
        guards.every(() -> PORT_CHECK_MS, () -> channel().ifPresent(open -> open.refreshPorts(this::portsUp)));
        for (Haste haste : Haste.values()) {
            messages.addSubscriber(haste.subject, bytes -> DeviceId.deviceId(new String(bytes, UTF_8)),
                    (DeviceId device) -> readHere(device, haste).thenApplyAsync(WireFormat::encode, executor()),
                    Function.<byte[]>identity());
        }
        messages.addSubscriber(ORDERS, WireFormat::decodeOrder, (SwitchOrder order) -> carryOutHere(order),
                (Boolean done) -> new byte[] {(byte) (done ? 1 : 0)});
        return () -> {
            messages.removeSubscriber(ORDERS);
            Stream.of(Haste.values()).forEach(haste -> messages.removeSubscriber(haste.subject));
            channel.close();
            stopTakeovers.run();
            List.of(guards, takeovers, replies, tables).forEach(ThreadLoop::close);
        };
    }

    /** Whether ONOS's OpenFlow app runs on this node. */
    public boolean hasChannel() {
        return channel().isPresent();
    }

    /**
     * Sends the request, to the switch or to its master, before it returns, unless that has only just become the
     * master. The result is never a failure.
     */
    public CompletableFuture<Reading> read(DeviceId device) {
        return read(device, Haste.NOW);
    }

    /** The same as {@link Connection#readRoutinely} does. */
    public CompletableFuture<Reading> readRoutinely(DeviceId device) {
        return read(device, Haste.ROUTINE);
    }

    private CompletableFuture<Reading> read(DeviceId device, Haste haste) {
        CompletableFuture<Reading> reading;
        try {
            reading = readAtMaster(device, haste);
        } catch (RuntimeException e) {
            reading = CompletableFuture.failedFuture(e);
        }
        return reading.orTimeout(haste.timeLimit.toMillis(), TimeUnit.MILLISECONDS).exceptionally(failure -> {
            LOG.debug("{} could not be read", device, failure);
            return Reading.NO_ANSWER;
        });
    }

    /** Has the switch's master do as {@link Connection#carryOut} does. A switch without a channel refuses. */
    public CompletableFuture<Boolean> carryOut(SwitchOrder order) {
        DeviceId device = order.device();
        if (!order.groups().isEmpty() && !onosSettings.keepsUnknownGroups()) {
            return CompletableFuture.completedFuture(false);
        }
        try {
            NodeId master = connection(device).filter(Connection::isMaster).isPresent()
                    || mastership.isLocalMaster(device) ? null : mastership.getMasterFor(device);
            return master == null ? carryOutHere(order) : messages.sendAndReceive(order, ORDERS, WireFormat::encode,
                    reply -> reply[0] == 1, master, Haste.NOW.timeLimit);
        } catch (RuntimeException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private CompletableFuture<Boolean> carryOutHere(SwitchOrder order) {
        return connection(order.device()).map(connection -> connection.carryOut(order))
                .orElseGet(() -> CompletableFuture.completedFuture(false));
    }

    /** Where tables are translated. */
    Executor executor() {
        return tables::run;
    }

    private CompletableFuture<Reading> readAtMaster(DeviceId device, Haste haste) {
        Optional<Channel> channel = channel();
        if (channel.isEmpty() || connection(device).filter(Connection::isMaster).isPresent()) {
            return readHere(device, haste);
        }
        NodeId master = mastership.getMasterFor(device);
        if (master == null) {
            return CompletableFuture.completedFuture(connection(device).isPresent() ? Reading.NO_ANSWER
                    : Reading.NO_CHANNEL);
        }
        // A switch that has yet to confirm this node as its master gets the request in its turn among the flow-mods.
        return mastership.isLocalMaster(device) ? readHere(device, haste)
                : messages.sendAndReceive(device, haste.subject, id -> id.toString().getBytes(UTF_8),
                        Function.<byte[]>identity(), master, haste.timeLimit)
                        .thenApplyAsync(reply -> WireFormat.decodeReading(reply,
                                bytes -> channel.get().table(device, bytes)), executor());
    }

    private CompletableFuture<Reading> readHere(DeviceId device, Haste haste) {
        return takeover.readyForPoll(device).thenCompose(ready -> connection(device).map(haste.read)
                .orElseGet(() -> CompletableFuture.completedFuture(Reading.NO_CHANNEL)));
    }

    private Set<Long> portsUp(DeviceId device) {
        return devices.getPorts(device).stream().filter(Port::isEnabled).map(port -> port.number().toLong())
                .collect(Collectors.toSet());
    }

    private Optional<Connection> connection(DeviceId device) {
        return channel().flatMap(channel -> channel.connection(device));
    }

    private Optional<Channel> channel() {
        return tracker.flatMap(OnosChannel::get);
    }

    private final class Mastered implements RangeGuardKeeper.Controller {
        @Override
        public List<Connection> mastered() {
            return channel().map(Channel::mastered).orElse(List.of());
        }

        @Override
        public FlowSettings flowSettings() {
            return onosSettings.flows();
        }

        @Override
        public List<FlowEntry> copies(DeviceId device) {
            return StreamSupport.stream(flows.getFlowEntries(device).spliterator(), false)
                    .filter(entry -> Cookies.isRangeGuard(entry.id().value())).collect(Collectors.toList());
        }

        @Override
        public void remove(FlowEntry copy) {
            flows.removeFlowRules(copy);
        }
    }
}
