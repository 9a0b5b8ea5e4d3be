package org.sovsfc.app.service;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.DeserializationException;
import org.onlab.packet.Ethernet;
import org.onosproject.net.ConnectPoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.ChainException;
import org.sovsfc.app.onos.Onos;
import org.sovsfc.app.onos.OnosCluster;
import org.sovsfc.app.packets.Frames;
import org.sovsfc.app.packets.HostQuestions;
import org.sovsfc.app.packets.Prober;
import org.sovsfc.app.runtime.Doc;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.runtime.ThreadLoop;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.solve.ortools.NativeLibraries;

/** This node's part in the cluster: it decides while it is elected, and otherwise passes calls to the node that is. */
public final class ClusterMember implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterMember.class);
    private static final long REVIEW_MS = 1000;
    private static final long POLL_MS = 100;
    /** How long a call looks for a deciding node. */
    private static final long ELECTION_PATIENCE_MS = 30_000;

    private final Onos onos;
    private final OnosCluster cluster;
    private final ThreadLoop loop = new ThreadLoop("election", failure -> LOG.error("Could not take office", failure));
    private final ThreadLoop eventLoop = new ThreadLoop("events", failure -> LOG.warn("An event was lost", failure));
    private final ExecutorService guests = Executors.newCachedThreadPool(task -> new Thread(task, "sovsfc-call"));
    private final Map<String, CompletableFuture<Doc>> replies = new ConcurrentHashMap<>();
    private final EventPublisher events;
    private final ChainMirror mirror;
    private final SettingWatch onosSettings;
    private final List<Runnable> undo = new ArrayList<>();
    private volatile Settings settings = Settings.DEFAULTS;
    private volatile Optional<LeaderChainService> leader = Optional.empty();
    private volatile Optional<String> solverFault = Optional.empty();
    private volatile Optional<String> propertyWarning = Optional.empty();
    private volatile String trouble = "no node has been elected";
    private volatile boolean closed;

    public ClusterMember(Onos onos, Function<String, String> properties) {
        this.onos = onos;
        this.cluster = onos.cluster();
        read(properties);
        events = new EventPublisher(cluster, eventLoop);
        mirror = new ChainMirror(cluster, eventLoop);
        onosSettings = new SettingWatch(onos.settings(), eventLoop);
        undo.add(onos.switches().start(() -> settings));
        undo.add(cluster.join(() -> loop.run(this::review), this::receive));
        undo.add(onos.packets().listen(this::packet));
        loop.run(this::review);
        loop.every(() -> REVIEW_MS, this::review);
        guests.execute(this::loadSolver);
    }

    /** Ahead of the first request that needs it, and so that a failure is known at once. */
    private void loadSolver() {
        try {
            NativeLibraries.ensureLoaded();
            LOG.info("The solver is loaded");
        } catch (RuntimeException | LinkageError e) {
            LOG.error("THE SOLVER CANNOT BE LOADED, so chains are admitted greedily and some that fit may be rejected",
                    e);
            solverFault = Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private void read(Function<String, String> properties) {
        try {
            settings = Settings.read(properties);
            propertyWarning = Optional.empty();
            LOG.info("Now running with {}", settings);
        } catch (InputException e) {
            LOG.error("No change of properties takes effect: {}", e.getMessage());
            propertyWarning = Optional.of("no change of the app's properties takes effect: " + e.getMessage());
        }
    }

    private List<String> warnings() {
        Optional<String> solverWarning =
                solverFault.map(cause -> "the solver cannot be loaded, so admission is greedy: " + cause);
        return Stream.of(solverWarning.stream(), propertyWarning.stream(), onosSettings.warnings())
                .flatMap(Function.identity()).collect(Collectors.toList());
    }

    /** Takes the component's properties, by name. While one cannot be read, all stay as they were. */
    public void configure(Function<String, String> properties) {
        int priority = settings.priority();
        read(properties);
        if (settings.priority() != priority) {
            loop.run(this::resign);
            loop.run(this::review);
        }
    }

    private synchronized void review() {
        if (closed) {
            return;
        }
        boolean elected = cluster.leader().equals(Optional.of(cluster.self()));
        if (!elected || leader.filter(open -> open.session().over.isDone()).isPresent()) {
            resign();
        }
        if (!elected) {
            cluster.stand();
            cluster.leader().filter(node -> !node.equals(cluster.self())).ifPresent(mirror::follow);
        } else if (leader.isEmpty()) {
            try {
                leader = Optional.of(new LeaderChainService(new LeaderSession(onos, () -> settings, events, mirror),
                        cluster.self(),
                        () -> settings, this::warnings, () -> solverFault));
                LOG.info("This node decides");
            } catch (RuntimeException e) {
                trouble = "the chain store cannot be opened: " + e.getMessage();
                throw e;
            }
        }
    }

    private synchronized void resign() {
        leader.ifPresent(open -> {
            open.session().close();
            LOG.info("This node no longer decides");
        });
        leader = Optional.empty();
    }

    EventPublisher events() {
        return events;
    }

    /** Makes a call at whichever node decides, again if that node goes before it answers. */
    String call(Call call, Doc asked) {
        long patienceMs = ELECTION_PATIENCE_MS;
        while (patienceMs > 0 && !closed) {
            Optional<String> other = cluster.leader().filter(node -> !node.equals(cluster.self()));
            Doc reply = other.isPresent() ? ask(other.get(), call, asked) : answer(call, asked);
            if (reply.maybeText("error").isPresent()) {
                throw new ChainException(ChainException.Kind.valueOf(reply.text("error")), reply.text("message"));
            }
            if (reply.maybeText("answer").isPresent()) {
                return reply.text("answer");
            }
            if (!reply.flag("untouched")) {
                asked.put("repeated", true);
            }
            poll(new CompletableFuture<>());
            patienceMs -= POLL_MS;
        }
        throw new ChainException(ChainException.Kind.UNAVAILABLE, closed ? "the app is stopping" : trouble);
    }

    /** A reply has an answer, or an error, or neither: then this node does not decide, or has stopped. */
    private Doc answer(Call call, Doc asked) {
        Optional<LeaderChainService> open = leader.filter(each -> !each.session().over.isDone());
        try {
            return open.map(each -> new Doc().put("answer", each.answer(call, asked)))
                    .orElseGet(() -> new Doc().put("untouched", true));
        } catch (ChainException e) {
            return new Doc().put("error", e.kind()).put("message", e.getMessage());
        } catch (CancellationException e) {
            // A request that itself brings the decider down must not do so for ever.
            return asked.flag("repeated") ? failure("the deciding node had to start again") : new Doc();
        } catch (RuntimeException | LinkageError e) {
            LOG.error("{} failed", call, e);
            return failure("the call failed in the controller (" + e + ")");
        }
    }

    private static Doc failure(String message) {
        return new Doc().put("error", ChainException.Kind.UNAVAILABLE).put("message", message + "; see the ONOS log");
    }

    /** Two one-way messages, since ONOS's own request and reply time out long before a solve does. */
    private Doc ask(String node, Call call, Doc asked) {
        String ticket = UUID.randomUUID().toString();
        CompletableFuture<Doc> reply = new CompletableFuture<>();
        replies.put(ticket, reply);
        try {
            cluster.send(node, new Doc().put("call", call).put("asked", asked).put("ticket", ticket)
                    .put("from", cluster.self())).exceptionally(lost -> {
                        reply.complete(new Doc());
                        return null;
                    });
            long patienceMs = 2L * (settings.discoveryGraceMs() + ELECTION_PATIENCE_MS) + 4L * settings.timeLimitMs();
            for (; !poll(reply) && !closed && cluster.leader().equals(Optional.of(node)); patienceMs -= POLL_MS) {
                if (patienceMs <= 0) {
                    return failure("node " + node + " did not answer");
                }
            }
            return reply.getNow(new Doc());
        } finally {
            replies.remove(ticket);
        }
    }

    private static boolean poll(CompletableFuture<Doc> reply) {
        try {
            reply.get(POLL_MS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException | ExecutionException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ChainException(ChainException.Kind.UNAVAILABLE,
                    "interrupted; the request may still be carried out");
        }
    }

    private void receive(Doc message) {
        if (message.maybeText("call").isPresent()) {
            guests.execute(() -> cluster.send(message.text("from"), new Doc().put("ticket", message.text("ticket"))
                    .put("reply", answer(Call.valueOf(message.text("call")), message.child("asked")))));
        } else if (message.maybeChild("reply").isPresent()) {
            Optional.ofNullable(replies.get(message.text("ticket")))
                    .ifPresent(reply -> reply.complete(message.child("reply")));
        } else if (message.maybeText("event").isPresent()) {
            events.receive(message);
        } else if (message.maybeText("mirror").isPresent()) {
            mirror.receive(message);
        } else if (message.maybeText("frame").isPresent()) {
            byte[] bytes = Base64.getDecoder().decode(message.text("frame"));
            try {
                Ethernet frame = Ethernet.deserializer().deserialize(bytes, 0, bytes.length);
                leader.ifPresent(open -> open.session()
                        .packet(ConnectPoint.deviceConnectPoint(message.text("port")), frame));
            } catch (DeserializationException e) {
                LOG.debug("Another node passed on a frame that cannot be read", e);
            }
        }
    }

    /** Says whether other apps must leave the frame alone. */
    private boolean packet(ConnectPoint port, Ethernet frame) {
        Optional<LeaderSession> session = leader.map(LeaderChainService::session);
        if (!Prober.isProbe(frame) && !Frames.isResolution(frame)) {
            return hasOurTag(frame)
                    || session.map(open -> open.owns(port, frame)).orElseGet(() -> mirror.owns(port, frame));
        }
        if (session.isPresent()) {
            session.get().packet(port, frame.duplicate());
        } else {
            Doc message = new Doc().put("port", port)
                    .put("frame", Base64.getEncoder().encodeToString(frame.serialize()));
            eventLoop.run(() -> cluster.leader().ifPresent(node -> cluster.send(node, message)));
        }
        return Prober.isProbe(frame) || HostQuestions.concerns(frame) || hasOurTag(frame);
    }

    /** Nothing else in the network may use the range. */
    private boolean hasOurTag(Ethernet frame) {
        return Frames.vlan(frame).stream().anyMatch(tag -> settings.firstTag() <= tag && tag <= settings.lastTag());
    }

    /** Leaves every rule where it is, so traffic flows on. */
    @Override
    public void close() {
        closed = true;
        loop.close();
        resign();
        undo.forEach(Runnable::run);
        eventLoop.close();
        guests.shutdownNow();
    }
}
